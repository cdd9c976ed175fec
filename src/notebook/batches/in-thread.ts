import type { TableEngine } from "../../tables/types";
import { runBatch } from "./pool";
import type { Batch } from "./registry";
import { createBatchService } from "./service";

/** Runs a batch's tasks one after the other, on this thread. */
export async function runInThread(batch: Batch, tables: TableEngine) {
  const service = createBatchService(batch, tables.column);
  return (await runBatch(batch, { size: 1, open: () => ({ ...service, close() {} }) }))!;
}
