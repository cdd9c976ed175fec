import { runBatch, type PoolOptions, type PoolWorker } from "../../notebook/batches/pool";
import type { Batch } from "../../notebook/batches/registry";
import { connectBatchService } from "../../notebook/batches/remote";
import { tables } from "./tables";
import { watchWorker } from "./watch-worker";

function openWorker(batch: Batch): PoolWorker {
  const worker = new Worker(new URL("../../../workers/fit.ts", import.meta.url), {
    type: "module",
    name: "batch",
  });
  return {
    ...connectBatchService(worker, batch, tables, watchWorker(worker, "worker")),
    close: () => worker.terminate(),
  };
}

export const runInWorkers = (batch: Batch, options: Pick<PoolOptions, "onProgress" | "signal">) =>
  runBatch(batch, { ...options, size: navigator.hardwareConcurrency || 2, open: () => openWorker(batch) });
