import { expose, transfer } from "comlink";
import { examinations } from "../src/models/explain/examinations";
import { applyModel } from "../src/runtime/apply";
import { columnBuffers } from "../src/runtime/column";

expose({
  ...examinations,
  applyModel(...args: Parameters<typeof applyModel>) {
    const predicted = applyModel(...args);
    return transfer(predicted, predicted.columns.flatMap(columnBuffers));
  },
});
