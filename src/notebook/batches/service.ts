import type { Platform } from "../../nets/backends/platform";
import type { Column } from "../../runtime/column";
import type { BatchServices } from "./kind";
import { kindOfBatch, type Batch } from "./registry";

/** What one worker does for one batch. */
export function createBatchService(batch: Batch, read: BatchServices["read"], platform: Platform) {
  const columns = new Map<string, Promise<Column>>();
  const services: BatchServices = {
    read(table, column) {
      const key = JSON.stringify([table, column]);
      if (!columns.has(key)) columns.set(key, read(table, column));
      return columns.get(key)!;
    },
    trainNet: async (task, monitor) =>
      (await import("../../nets/training/train")).trainNet(task, monitor, platform),
  };
  return {
    split: async () => (await kindOfBatch(batch)).split(batch.job, services),
    work: async (task: unknown) => (await kindOfBatch(batch)).work(batch.job, task, services),
  };
}

export type BatchService = ReturnType<typeof createBatchService>;
