import type { Kernels } from "../kernels";
import { doOpenParts, OPEN, waitWhile } from "./work-queue";

export interface HelperSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  queueAddress: number;
  scratch: number;
}

/** The life of a helper thread. It ends by being terminated. */
export function help({ module, memory, queueAddress, scratch }: HelperSetup): never {
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  const queue = new Int32Array(memory.buffer, queueAddress);
  for (;;) {
    waitWhile(queue, OPEN, 0);
    // A thread sees that the shared memory has grown only when it asks, which growing it by 0 does.
    memory.grow(0);
    doOpenParts(queue, kernels, scratch);
  }
}
