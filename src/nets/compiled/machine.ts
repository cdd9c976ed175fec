import { Heap } from "./heap";
import { hasRelaxedSimd, instantiate, kernelModule, type Kernels } from "./kernels";
import { ThreadPool, type StartThread } from "./threads/thread-pool";

export interface MachineOptions {
  /** Left out: where the engine has it. */
  relaxed?: boolean;
  /** Threads beside this one, how to start them, and the most memory that they may share. */
  helpers?: { count: number; start: StartThread; sharedBytes: number };
}

/** What a recorded routine is replayed on: memory, kernels and threads. */
export class Machine {
  readonly heap: Heap;
  readonly kernels: Kernels;
  readonly relaxed: boolean;
  readonly threadPool: ThreadPool;
  /** Of the replay that is running. */
  noiseKey = 0;

  constructor({ relaxed = hasRelaxedSimd(), helpers }: MachineOptions = {}) {
    this.relaxed = relaxed;
    this.heap = new Heap(helpers?.sharedBytes);
    const module = kernelModule(relaxed, this.heap.shared);
    this.kernels = instantiate(module, this.heap.memory);
    this.threadPool = new ThreadPool(this.heap, module, this.kernels, helpers);
  }
}
