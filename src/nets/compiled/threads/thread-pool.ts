import type { Heap } from "../heap";
import type { Kernels } from "../kernels";
import { doOpenParts, FAILED, OPEN, PART_LENGTH, PARTS, UNFINISHED, waitWhile } from "./work-queue";
import type { HelperSetup } from "./helper";

export type StartThread = (setup: HelperSetup) => { terminate(): void };

/** The strides are in bytes, as `assembly/matmul.ts` describes. */
export interface Product {
  c: number;
  a: { at: number; line: number; step: number };
  b: { at: number; line: number; step: number };
  m: number;
  n: number;
  k: number;
}

/** In multiply-adds. A smaller part is done before another core has fetched its operands. */
export const MIN_PART = 1_000_000;

/** Cuts along the longer side of the result. Each value is still summed in one order, so threads change no result. */
function cut({ c, a, b, m, n, k }: Product, count: number): number[][] {
  const byRows = m >= n;
  const length = byRows ? m : n;
  const share = Math.ceil(length / count / 8) * 8;
  return Array.from({ length: Math.ceil(length / share) }, (_, part) => {
    const [start, size] = [part * share, Math.min(share, length - part * share)];
    return byRows
      ? [c + start * n * 4, n * 4, a.at + start * a.line, a.line, a.step, b.at, b.line, b.step, size, n, k]
      : [c + start * 4, n * 4, a.at, a.line, a.step, b.at + start * b.line, b.line, b.step, m, size, k];
  });
}

/** The threads that compute matrix products, this one among them. */
export class ThreadPool {
  readonly size: number;
  private readonly scratch: number;
  private readonly queue: Int32Array;
  private readonly threads: ReturnType<StartThread>[] = [];

  constructor(
    heap: Heap,
    module: WebAssembly.Module,
    private readonly kernels: Kernels,
    helpers?: { count: number; start: StartThread },
  ) {
    this.size = 1 + (helpers?.count ?? 0);
    const queueLength = PARTS + this.size * PART_LENGTH;
    const queueAddress = heap.reserve(queueLength);
    this.queue = new Int32Array(heap.memory.buffer, queueAddress, queueLength);
    const [own, ...others] = Array.from({ length: this.size }, () =>
      heap.reserve(kernels.scratchBytes() / 4),
    );
    this.scratch = own;
    try {
      for (const scratch of others)
        this.threads.push(helpers!.start({ module, memory: heap.memory, queueAddress, scratch }));
    } catch (error) {
      this.dismiss();
      throw error;
    }
  }

  prepare(product: Product): () => void {
    const { m, n, k } = product;
    const parts = cut(product, Math.max(1, Math.min(this.size, Math.floor((m * n * k) / MIN_PART))));
    if (parts.length === 1) return this.kernels.matmul.bind(undefined, this.scratch, ...parts[0]);

    const { queue } = this;
    const posted = Int32Array.from(parts.flat());
    return () => {
      queue.set(posted, PARTS);
      Atomics.store(queue, UNFINISHED, parts.length);
      Atomics.store(queue, OPEN, parts.length);
      Atomics.notify(queue, OPEN);
      doOpenParts(queue, this.kernels, this.scratch);
      for (let left; (left = Atomics.load(queue, UNFINISHED)) > 0;) waitWhile(queue, UNFINISHED, left);
      if (queue[FAILED]) throw new Error("a thread could not finish its part of a product");
    };
  }

  dismiss() {
    for (const thread of this.threads) thread.terminate();
  }
}
