import { lookUp } from "./checks";
import { inputWidth } from "./encode";
import type { ModelFile, Target } from "./format";
import { prepareNet } from "./net/net";

/** From one row's encoded inputs to its outputs. The result may be overwritten by the next call. */
export type RowFunction = (inputs: Float64Array) => Float64Array;

const predictors = { net: prepareNet };

export const outputWidth = (targets: Target[]) =>
  targets.reduce((sum, target) => sum + (target.kind === "class" ? target.labels.length : 1), 0);

/** Checks the predictor against the features and targets, and readies it. */
export function preparePredictor({ predictor, features, targets }: ModelFile): RowFunction {
  return lookUp(predictors, predictor.kind, "kind of model")(
    predictor,
    inputWidth(features),
    outputWidth(targets),
  );
}
