import type { StartThread } from "../tuned/threads/crew";
import type { Platform } from "./platform";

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
  locateWasm: () => import("./wasm-paths"),
  loadGpuExecutor: async () => (await import("./gpu")).GpuExecutor,
  threads: globalThis.crossOriginIsolated
    ? { cores: navigator.hardwareConcurrency, start: startThread }
    : undefined,
};
