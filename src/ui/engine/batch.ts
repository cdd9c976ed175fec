import { proxy, transfer, wrap } from "comlink";
import type { BatchServices } from "../../notebook/batches/kind";
import { runBatch, type PoolOptions, type PoolWorker } from "../../notebook/batches/pool";
import type { Batch } from "../../notebook/batches/registry";
import type { BatchService } from "../../notebook/batches/service";
import { columnBuffers } from "../../runtime/column";
import { tables } from "./tables";
import { watchWorker } from "./watch-worker";

const MOST_WORKERS = 8;

const read: BatchServices["read"] = async (table, name) => {
  const column = await tables.column(table, name);
  return transfer(column, columnBuffers(column));
};

function openWorker(batch: Batch): PoolWorker {
  const worker = new Worker(new URL("../../../workers/batch.ts", import.meta.url), { type: "module" });
  const guard = watchWorker(worker, "worker");
  const service = guard(
    wrap<(batch: Batch, reader: typeof read) => BatchService>(worker)(batch, proxy(read)),
  );
  return {
    split: async () => guard((await service).split()),
    work: async (task) => guard((await service).work(task)),
    close: () => worker.terminate(),
  };
}

export const runInWorkers = (batch: Batch, options: Pick<PoolOptions, "onProgress" | "signal">) =>
  runBatch(batch, {
    ...options,
    size: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS),
    open: () => openWorker(batch),
  });
