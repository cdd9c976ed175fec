import { transfer, wrap } from "comlink";
import type { Engines } from "../../notebook/run-cell";
import { columnBuffers } from "../../runtime/column";
import type { applyModel } from "../../runtime/apply";
import { watchWorker, WorkerDied } from "./watch-worker";

export const predict: Engines["predict"] = async (model, input, options, abandoned) => {
  const worker = new Worker(new URL("../../../workers/predict.ts", import.meta.url), { type: "module" });
  const guard = watchWorker(worker, "predictor");
  void abandoned?.then(() => guard.end(new WorkerDied("The run was stopped.")));
  try {
    const call = wrap<typeof applyModel>(worker)(
      model,
      // A graph is shared with other cells, so it is copied.
      Array.isArray(input) ? transfer(input, input.flatMap(columnBuffers)) : input,
      options,
    );
    return await guard(call);
  } finally {
    worker.terminate();
  }
};
