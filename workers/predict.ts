import { expose, transfer } from "comlink";
import { columnBuffers } from "../src/runtime/column";
import { applyModel } from "../src/runtime/apply";

expose((...args: Parameters<typeof applyModel>) => {
  const predicted = applyModel(...args);
  return transfer(predicted, predicted.columns.flatMap(columnBuffers));
});
