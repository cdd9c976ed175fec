import type { PoolWorker } from "../../notebook/batches/pool";
import type { Batch } from "../../notebook/batches/registry";
import { connectBatchService } from "../../notebook/batches/remote";
import type { TableEngine } from "../../tables/types";
import { watchWorker } from "./watch-worker";

export const CORES = navigator.hardwareConcurrency || 2;

export const connectWorker = (
  worker: Worker,
  batch: Batch,
  tables: Pick<TableEngine, "column">,
): PoolWorker => ({
  ...connectBatchService(worker, batch, tables, watchWorker(worker, "worker")),
  close: () => worker.terminate(),
});
