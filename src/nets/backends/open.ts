import * as tf from "@tensorflow/tfjs";
import "@tensorflow/tfjs-backend-wasm";
import type { BackendName } from "../settings";
import { EagerExecutor } from "./eager";
import type { Executor, ExecutorSetup } from "./executor";

tf.enableProdMode();
// The threaded build would be picked on an isolated page, and does not survive minifying.
tf.env().set("WASM_HAS_MULTITHREAD_SUPPORT", false);

/** What differs between a browser and Node. */
export interface Platform {
  /** Which WebGPU adapter there is, if any. */
  gpu(): Promise<"hardware" | "software" | "none">;
  /** Registers TensorFlow.js's WebGPU backend. */
  loadWebGpu?(): Promise<unknown>;
}

export async function openExecutor(
  name: BackendName,
  setup: ExecutorSetup,
  platform: Platform,
): Promise<Executor> {
  if (name === "webgpu") await platform.loadWebGpu?.();
  if (!(await tf.setBackend(name))) throw new Error("it could not start");
  return new EagerExecutor(setup);
}
