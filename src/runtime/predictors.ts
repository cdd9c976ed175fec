import { prepareBlend } from "./blend/blend";
import { lookUp } from "./checks";
import { inputWidth } from "./encode";
import { InputError } from "./errors";
import type { ModelFile, Predictor, Target } from "./format";
import { prepareGraphNet } from "./graph/net";
import { prepareLinear } from "./linear/linear";
import { prepareNet } from "./net/net";
import { prepareTrees } from "./trees/trees";

/** From one row's encoded inputs to its outputs. The result may be overwritten by the next call. */
export type RowFunction = (inputs: Float64Array) => Float64Array;

export const NEEDS_A_GRAPH =
  "A graph net predicts on a graph, not on rows. Use a predict cell on a graph, or predictGraph in the runtime.";

type Prepare<Kind = Predictor> = (predictor: Kind, inputWidth: number, outputWidth: number) => RowFunction;

const predictors: { [Kind in Predictor as Kind["kind"]]: Prepare<Kind> } = {
  net: prepareNet,
  gnn(net, _inputs, outputs) {
    prepareGraphNet(net, outputs);
    return () => {
      throw new InputError(NEEDS_A_GRAPH);
    };
  },
  trees: prepareTrees,
  linear: prepareLinear,
  blend: (blend, inputs, outputs) => prepareBlend(blend, inputs, outputs, prepareKind),
};

const prepareKind: Prepare = (predictor, inputs, outputs) =>
  (lookUp(predictors as Record<string, unknown>, predictor.kind, "kind of model") as Prepare)(
    predictor,
    inputs,
    outputs,
  );

export const outputWidth = (targets: Target[]) =>
  targets.reduce((sum, target) => sum + (target.kind === "class" ? target.labels.length : 1), 0);

/** Checks the predictor against the features and targets, and readies it. */
export function preparePredictor({
  predictor,
  features,
  targets,
}: Pick<ModelFile, "predictor" | "features" | "targets">): RowFunction {
  return prepareKind(predictor, inputWidth(features), outputWidth(targets));
}
