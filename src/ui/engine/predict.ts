import { transfer, wrap } from "comlink";
import type { Engines } from "../../notebook/run-cell";
import { columnBuffers } from "../../runtime/column";
import type { applyModel } from "../../runtime/apply";
import { watchWorker } from "./watch-worker";

export const predict: Engines["predict"] = async (model, input, layer) => {
  const worker = new Worker(new URL("../../../workers/predict.ts", import.meta.url), { type: "module" });
  try {
    const call = wrap<typeof applyModel>(worker)(
      model,
      // A graph is shared with other cells, so it is copied.
      Array.isArray(input) ? transfer(input, input.flatMap(columnBuffers)) : input,
      layer,
    );
    return await watchWorker(worker, "predictor")(call);
  } finally {
    worker.terminate();
  }
};
