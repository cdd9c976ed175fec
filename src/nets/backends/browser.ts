import { setWasmPaths } from "@tensorflow/tfjs-backend-wasm";
import simdUrl from "@tensorflow/tfjs-backend-wasm/wasm-out/tfjs-backend-wasm-simd.wasm?url";
import plainUrl from "@tensorflow/tfjs-backend-wasm/wasm-out/tfjs-backend-wasm.wasm?url";
import type { StartThread } from "../tuned/threads/crew";
import type { Platform } from "./platform";

setWasmPaths({
  "tfjs-backend-wasm.wasm": plainUrl,
  "tfjs-backend-wasm-simd.wasm": simdUrl,
  // Never loaded, but the list must be complete.
  "tfjs-backend-wasm-threaded-simd.wasm": simdUrl,
});

const startThread: StartThread = (setup) => {
  const worker = new Worker(new URL("../../../workers/kernel-thread.ts", import.meta.url), {
    type: "module",
  });
  worker.postMessage(setup);
  return worker;
};

/** A worker in a browser. */
export const browserPlatform: Platform = {
  async gpu() {
    const adapter = await navigator.gpu
      ?.requestAdapter({ powerPreference: "high-performance" })
      .catch(() => null);
    if (!adapter) return "none";
    return adapter.info?.isFallbackAdapter ? "software" : "hardware";
  },
  loadGpuExecutor: async () => (await import("./gpu")).GpuExecutor,
  threads: globalThis.crossOriginIsolated
    ? { cores: navigator.hardwareConcurrency, start: startThread }
    : undefined,
};
