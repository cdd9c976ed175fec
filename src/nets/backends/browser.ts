import type { StartThread } from "../compiled/threads/thread-pool";
import type { Platform } from "./platform";

const startThread: StartThread = (setup) => {
  const worker = new Worker(new URL("../../../workers/kernel-thread.ts", import.meta.url), {
    type: "module",
  });
  // If a thread cannot load, the other threads do its share. Its error must be handled, or it would end the trainer.
  worker.addEventListener("error", (event) => event.preventDefault());
  try {
    worker.postMessage(setup);
  } catch (error) {
    worker.terminate();
    throw error;
  }
  return worker;
};

/** WebKitGTK can be isolated and still have no shared memory. */
const sharesMemory = globalThis.crossOriginIsolated && typeof SharedArrayBuffer === "function";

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
  loadGpuExecutor: async () => (await import("../compiled/wgsl/executor")).GpuExecutor,
  threads: sharesMemory ? { cores: navigator.hardwareConcurrency, start: startThread } : undefined,
};
