import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { MessageChannel, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import { runBatch, taskPool, type PoolWorker } from "../notebook/batches/pool";
import type { Batch } from "../notebook/batches/registry";
import { connectBatchService } from "../notebook/batches/remote";
import { createBatchService } from "../notebook/batches/service";
import type { TableEngine } from "../tables/types";

/** With fewer tasks than this, starting the threads takes longer than it saves. */
const MIN_TASKS_FOR_THREADS = 16;
/** The worker's file, which exists only in the build. */
const WORKER_FILE = fileURLToPath(import.meta.url).replace(/[^/\\]+$/, "batch-worker.js");

const lastWordsOf = ({ code, message }: NodeJS.ErrnoException) =>
  code === "ERR_WORKER_OUT_OF_MEMORY"
    ? "A worker thread ran out of memory. Use fewer rows or smaller models."
    : `A worker thread stopped unexpectedly (${message}). Run it again, or use fewer rows or smaller models.`;

function openThread(
  file: string,
  batch: Batch,
  tables: Pick<TableEngine, "column">,
  onDeath?: (why: string) => void,
): PoolWorker {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(file, { workerData: port2, transferList: [port2] });
  const died = new Promise<Error>((resolve) => {
    worker.on("error", resolve);
    worker.on("exit", (status) => resolve(new Error(`exit status ${status}`)));
  });
  // Closing a thread also makes it exit, so an exit counts as a crash only while a call is waiting on it.
  async function guard<Result>(call: Promise<Result>): Promise<Result> {
    const first = await Promise.race([call.then((result) => ({ result })), died]);
    if ("result" in first) return first.result;
    onDeath?.(lastWordsOf(first));
    throw new Error(lastWordsOf(first));
  }
  const service = connectBatchService(port1 as unknown as Endpoint, batch, tables, guard);
  return { ...service, close: () => void worker.terminate() };
}

/** Runs a batch on a thread for each core, or on this one if it is small. A thread's death is the report's `failure`. */
export async function runInThreads(
  batch: Batch,
  tables: TableEngine,
  { file, cores } = { file: WORKER_FILE, cores: availableParallelism() },
) {
  const local = { ...createBatchService(batch, tables.column), close() {} };
  const tasks = await local.split();
  const size = tasks.length >= MIN_TASKS_FOR_THREADS && existsSync(file) ? cores : 1;
  let failure: string | undefined;
  const open = () => ({
    ...(size > 1 ? openThread(file, batch, tables, (why) => (failure ??= why)) : local),
    split: async () => tasks,
  });
  const result = (await runBatch(batch, { size, open }))!;
  return failure ? { ...result, report: { ...(result.report as object), failure } } : result;
}

/** For the tasks that a fit shares out. */
export const threadPool = () =>
  taskPool(existsSync(WORKER_FILE) ? availableParallelism() : 1, (batch, tables) =>
    openThread(WORKER_FILE, batch, tables),
  );
