import { transfer, wrap } from "comlink";
import type { Engines } from "../../notebook/run-cell";
import { columnBuffers } from "../../runtime/column";
import type { predictColumns } from "../../runtime/predict";
import { watchWorker } from "./watch-worker";

export const predict: Engines["predict"] = async (model, columns) => {
  const worker = new Worker(new URL("../../../workers/predict.ts", import.meta.url), { type: "module" });
  try {
    const call = wrap<typeof predictColumns>(worker)(
      model,
      transfer(columns, columns.flatMap(columnBuffers)),
    );
    return await watchWorker(worker, "predictor")(call);
  } finally {
    worker.terminate();
  }
};
