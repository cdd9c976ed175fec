import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { MessageChannel, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import { runBatch, type PoolWorker } from "../notebook/batches/pool";
import type { Batch } from "../notebook/batches/registry";
import { connectBatchService } from "../notebook/batches/remote";
import { createBatchService } from "../notebook/batches/service";
import type { TableEngine } from "../tables/types";

/** Fewer would not repay the start of the threads. */
const FEWEST_TASKS_FOR_THREADS = 16;
/** It is there only in the build. */
const WORKER_FILE = fileURLToPath(import.meta.url).replace(/[^/\\]+$/, "batch-worker.js");

function openThread(batch: Batch, tables: TableEngine): PoolWorker {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(WORKER_FILE, { workerData: port2, transferList: [port2] });
  const died = new Promise<never>((_, reject) => {
    worker.on("error", ({ message }: Error) => reject(new Error(`The worker stopped: ${message}`)));
    worker.on("exit", () => reject(new Error("The worker stopped.")));
  });
  died.catch(() => {});
  const service = connectBatchService(port1 as unknown as Endpoint, batch, tables, (call) =>
    Promise.race([call, died]),
  );
  return { ...service, close: () => void worker.terminate() };
}

/** Runs a batch on a thread for each core, or on this one if it is small. */
export async function runInThreads(batch: Batch, tables: TableEngine) {
  const local = { ...createBatchService(batch, tables.column), close() {} };
  const tasks = await local.split();
  const size =
    tasks.length >= FEWEST_TASKS_FOR_THREADS && existsSync(WORKER_FILE) ? availableParallelism() : 1;
  const open = () => ({ ...(size > 1 ? openThread(batch, tables) : local), split: async () => tasks });
  return (await runBatch(batch, { size, open }))!;
}
