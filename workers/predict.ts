import { expose, transfer } from "comlink";
import { columnBuffers } from "../src/runtime/column";
import { predictColumns } from "../src/runtime/predict";

expose((...args: Parameters<typeof predictColumns>) => {
  const predicted = predictColumns(...args);
  return transfer(predicted, predicted.columns.flatMap(columnBuffers));
});
