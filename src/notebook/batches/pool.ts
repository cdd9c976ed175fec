import { messageOf } from "../../runtime/errors";
import type { BatchResult, Settled } from "./kind";
import { kindOfBatch, type Batch } from "./registry";
import type { BatchService } from "./service";

/** Each holds its own copy of the columns. */
const MOST_WORKERS = 8;

export interface PoolWorker extends BatchService {
  close(): void;
}

export interface PoolOptions {
  size: number;
  open(): PoolWorker;
  /** `soFar` merges what has been done, when it is called. */
  onProgress?(share: number, soFar: () => BatchResult): void;
  signal?: AbortSignal;
}

/** Runs a batch's tasks on a pool of workers. If it is stopped, the result is of the tasks done by then, if any. */
export async function runBatch(
  batch: Batch,
  { size, open, onProgress, signal }: PoolOptions,
): Promise<BatchResult | undefined> {
  const stopped = new Promise<void>((resolve) => signal?.addEventListener("abort", () => resolve()));
  const kind = await kindOfBatch(batch);
  const workers = [open()];
  let tasks: Settled<unknown, unknown>[] = [];
  let [begun, done] = [0, 0];
  const merge = () => kind.merge(batch.job, tasks);

  async function drain(lane: number) {
    while (begun < tasks.length && !signal?.aborted) {
      const entry = tasks[begun++];
      try {
        Object.assign(entry, await (workers[lane] ??= open()).work(entry.task));
      } catch (error) {
        entry.error = messageOf(error);
        // The worker has died, so the next task gets a new one.
        workers[lane]?.close();
        delete workers[lane];
      }
      if (!signal?.aborted) onProgress?.(++done / tasks.length, merge);
    }
  }

  async function runTasks() {
    tasks = (await workers[0].split()).map((task) => ({ task }));
    if (!signal?.aborted) onProgress?.(0, merge);
    await Promise.all(Array.from({ length: Math.min(size, MOST_WORKERS) }, (_, lane) => drain(lane)));
  }

  try {
    if (!signal?.aborted) await Promise.race([runTasks(), stopped]);
    return signal?.aborted && done === 0 ? undefined : merge();
  } finally {
    workers.forEach((worker) => worker.close());
  }
}
