import { setWasmPaths } from "@tensorflow/tfjs-backend-wasm";
import simdUrl from "@tensorflow/tfjs-backend-wasm/wasm-out/tfjs-backend-wasm-simd.wasm?url";
import plainUrl from "@tensorflow/tfjs-backend-wasm/wasm-out/tfjs-backend-wasm.wasm?url";
import type { Platform } from "./open";

setWasmPaths({
  "tfjs-backend-wasm.wasm": plainUrl,
  "tfjs-backend-wasm-simd.wasm": simdUrl,
  // Never loaded, but the list must be complete.
  "tfjs-backend-wasm-threaded-simd.wasm": simdUrl,
});

/** A worker in a browser. */
export const browserPlatform: Platform = {
  async gpu() {
    const adapter = await navigator.gpu
      ?.requestAdapter({ powerPreference: "high-performance" })
      .catch(() => null);
    if (!adapter) return "none";
    return adapter.info?.isFallbackAdapter ? "software" : "hardware";
  },
  loadWebGpu: () => import("@tensorflow/tfjs-backend-webgpu"),
};
