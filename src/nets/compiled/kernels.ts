import { binaries } from "#kernels";

type Kernel = (...numbers: number[]) => void;

/** What `assembly/index.ts` exports. The parameters are described there. */
export interface Kernels {
  scratchBytes(): number;
  matmul: Kernel;
  copyGrid: Kernel;
  gather: Kernel;
  segmentSum: Kernel;
  noise: Kernel;
  sum: Kernel;
  extreme: Kernel;
  windows: Kernel;
  routeToLargest: Kernel;
  sparsePropagate: Kernel;
  sparsePropagateWinners: Kernel;
  sparseWinners: Kernel;
  sparseDots: Kernel;
}

const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

export const hasRelaxedSimd = () => WebAssembly.validate(bytesOf(binaries.relaxed));

const compiled = new Map<string, WebAssembly.Module>();

export function kernelModule(relaxed: boolean, shared: boolean): WebAssembly.Module {
  const variant = `${relaxed ? "relaxed" : "plain"}${shared ? "Shared" : ""}` as const;
  if (!compiled.has(variant)) compiled.set(variant, new WebAssembly.Module(bytesOf(binaries[variant])));
  return compiled.get(variant)!;
}

export const instantiate = <Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory) =>
  new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
