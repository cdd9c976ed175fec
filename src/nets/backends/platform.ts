import type { StartThread } from "../compiled/threads/thread-pool";
import type { Executor, ExecutorSetup } from "./executor";

/** Milliseconds a step on each backend, and when that was measured. */
export interface Timing {
  webgpu: number;
  wasm: number;
  at: number;
}

export interface TimingStore {
  get(size: string): Promise<Timing | undefined>;
  set(size: string, timing: Timing): Promise<void>;
}

/** What differs between a browser and Node. */
export interface Platform {
  /** Which WebGPU adapter there is, if any. */
  gpu(): Promise<"hardware" | "software" | "none">;
  /** Tells TensorFlow.js where its WASM files are. Lazy, so that other models load none of it. */
  locateWasm?(): Promise<unknown>;
  loadGpuExecutor?(): Promise<new (setup: ExecutorSetup) => Executor>;
  timings?: TimingStore;
  /** Where threads can share memory. */
  threads?: { cores: number; start: StartThread };
}
