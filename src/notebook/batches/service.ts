import { holidaysOf } from "../../forecast/adjust/holidays";
import type { Platform } from "../../nets/backends/platform";
import type { Column } from "../../runtime/column";
import { messageOf } from "../../runtime/errors";
import type { BatchServices } from "./kind";
import { kindOfBatch, type Batch } from "./registry";

/** What one worker does for one batch. */
export function createBatchService(
  batch: Batch,
  read: BatchServices["read"],
  locateWasm?: Platform["locateWasm"],
) {
  const columns = new Map<string, Promise<Column>>();
  const services: BatchServices = {
    read(table, column) {
      const key = JSON.stringify([table, column]);
      if (!columns.has(key)) columns.set(key, read(table, column));
      return columns.get(key)!;
    },
    holidaysOf,
    // The pool fills the cores, so a task gets one thread and no GPU.
    trainNet: async (task, monitor) =>
      (await import("../../nets/training/train")).trainNet(task, monitor, {
        gpu: async () => "none",
        locateWasm,
      }),
  };
  return {
    split: async () => (await kindOfBatch(batch)).split(batch.job, services),
    /** It gives a task's error back, so that a call fails only if the worker does. */
    async work(task: unknown): Promise<{ outcome?: unknown; error?: string }> {
      try {
        return { outcome: await (await kindOfBatch(batch)).work(batch.job, task, services) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    },
  };
}

export type BatchService = ReturnType<typeof createBatchService>;
