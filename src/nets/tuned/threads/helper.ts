import type { Kernels } from "../kernels";
import { doOpenParts, OPEN, waitWhile } from "./board";

export interface HelperSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  boardAddress: number;
  scratch: number;
}

/** The life of a helper thread. It ends by being terminated. */
export function help({ module, memory, boardAddress, scratch }: HelperSetup): never {
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  const board = new Int32Array(memory.buffer, boardAddress);
  for (;;) {
    waitWhile(board, OPEN, 0);
    // A thread sees that the shared memory has grown only when it asks, which growing it by 0 does.
    memory.grow(0);
    doOpenParts(board, kernels, scratch);
  }
}
