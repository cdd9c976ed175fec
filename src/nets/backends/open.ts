import * as tf from "@tensorflow/tfjs";
import "@tensorflow/tfjs-backend-wasm";
import type { BackendChoice } from "../monitor";
import { WasmExecutor } from "../compiled/executor";
import { Machine } from "../compiled/machine";
import { EagerExecutor } from "./eager";
import type { Executor, ExecutorSetup } from "./executor";
import type { Platform } from "./platform";

tf.enableProdMode();
// The threaded build would be picked on an isolated page, and does not survive minifying.
tf.env().set("WASM_HAS_MULTITHREAD_SUPPORT", false);

async function start(backend: string) {
  if (!(await tf.setBackend(backend))) throw new Error("it could not start");
}

export async function openExecutor(
  { name, threads = 1 }: BackendChoice,
  setup: ExecutorSetup,
  platform: Platform,
): Promise<Executor> {
  await platform.locateWasm?.();
  if (name === "webgpu") {
    const GpuExecutor = await platform.loadGpuExecutor!();
    await start(name);
    return new GpuExecutor(setup);
  }
  // On WASM, the stock backend is there for operations that have no fast kernel.
  await start(name);
  if (name === "cpu") return new EagerExecutor(setup);
  const { heapBytes: sharedBytes } = setup;
  const helpers =
    threads > 1 && sharedBytes
      ? { count: threads - 1, start: platform.threads!.start, sharedBytes }
      : undefined;
  const machine = new Machine({ helpers });
  try {
    return new WasmExecutor(setup, machine);
  } catch (error) {
    machine.threadPool.dismiss();
    throw error;
  }
}
