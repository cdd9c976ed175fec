import type { TaskPool } from "../../models/tasks";
import { messageOf } from "../../runtime/errors";
import type { TableEngine } from "../../tables/types";
import type { BatchResult, Settled } from "./kind";
import { kindOfBatch, type Batch } from "./registry";
import type { BatchService } from "./service";

/** The number of workers is limited because each holds its own copy of the columns. */
const MAX_WORKERS = 8;

export interface PoolWorker extends BatchService {
  close(): void;
}

export interface PoolOptions {
  size: number;
  open(): PoolWorker;
  /** `soFar` merges what has been done, when it is called. */
  onProgress?(share: number, soFar: () => BatchResult): void;
  /** Gets each task as it ends. Its worker waits for what this returns. */
  onResult?(result: Settled<unknown, unknown>, index: number): unknown;
  signal?: AbortSignal;
}

/** Runs a batch's tasks on a pool of workers. If it is stopped, the result is of the tasks done by then, if any. */
export async function runBatch(
  batch: Batch,
  { size, open, onProgress, onResult, signal }: PoolOptions,
): Promise<BatchResult | undefined> {
  const stopped = new Promise<void>((resolve) => signal?.addEventListener("abort", () => resolve()));
  const kind = await kindOfBatch(batch);
  const workers = [open()];
  let tasks: Settled<unknown, unknown>[] = [];
  let [begun, done] = [0, 0];
  const merge = () => kind.merge(batch.job, tasks);

  async function drain(lane: number) {
    while (begun < tasks.length && !signal?.aborted) {
      const index = begun++;
      const entry = tasks[index];
      try {
        Object.assign(entry, await (workers[lane] ??= open()).work(entry.task));
      } catch (error) {
        entry.error = messageOf(error);
        // The worker has died, so the next task gets a new one.
        workers[lane]?.close();
        delete workers[lane];
      }
      if (signal?.aborted) return;
      done++;
      onProgress?.(done / tasks.length, merge);
      await onResult?.(entry, index);
    }
  }

  async function runTasks() {
    tasks = (await workers[0].split()).map((task) => ({ task }));
    if (!signal?.aborted) onProgress?.(0, merge);
    await Promise.all(Array.from({ length: Math.min(size, MAX_WORKERS) }, (_, lane) => drain(lane)));
  }

  try {
    if (!signal?.aborted) await Promise.race([runTasks(), stopped]);
    return signal?.aborted && done === 0 ? undefined : merge();
  } finally {
    workers.forEach((worker) => worker.close());
  }
}

/**
 * A pool for the tasks that a fit shares out. With only one core there is none, as the fit's own thread is then faster.
 */
export function taskPool(
  size: number,
  open: (batch: Batch, tables: Pick<TableEngine, "column">) => PoolWorker,
): TaskPool | undefined {
  if (size < 2) return undefined;
  return (work, { read, ...options }) => {
    const batch = { kind: "fitTasks", job: work } as const;
    const openOne = () => ({
      ...open(batch, { column: (_, name) => read(name) }),
      split: async () => work.tasks,
    });
    return runBatch(batch, { ...options, size, open: openOne });
  };
}
