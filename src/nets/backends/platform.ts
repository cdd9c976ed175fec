import type { StartThread } from "../tuned/threads/crew";
import type { Executor, ExecutorSetup } from "./executor";

/** What differs between a browser and Node. */
export interface Platform {
  /** Which WebGPU adapter there is, if any. */
  gpu(): Promise<"hardware" | "software" | "none">;
  /** Tells TensorFlow.js where its WASM files are. Lazy, so that other models load none of it. */
  locateWasm?(): Promise<unknown>;
  loadGpuExecutor?(): Promise<new (setup: ExecutorSetup) => Executor>;
  /** Where threads can share memory. */
  threads?: { cores: number; start: StartThread };
}
