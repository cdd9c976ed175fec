import { runBatch, type PoolOptions } from "../../notebook/batches/pool";
import type { Batch } from "../../notebook/batches/registry";
import { connectWorker, CORES } from "./pool-worker";
import { tables } from "./tables";

const startWorker = () =>
  new Worker(new URL("../../../workers/fit.ts", import.meta.url), { type: "module", name: "batch" });

export const runInWorkers = (batch: Batch, options: Pick<PoolOptions, "onProgress" | "signal">) =>
  runBatch(batch, { ...options, size: CORES, open: () => connectWorker(startWorker(), batch, tables) });
