import { InputError } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import type { NetPredictor } from "../../runtime/net/format";

export function netOf({ predictor }: ModelFile): NetPredictor {
  if (predictor.kind !== "net")
    throw new InputError("Only a neural net has this format. Export the model as JSON.");
  return predictor;
}

/** Why TensorFlow.js could not open this net. */
export function tfjsProblem(model: ModelFile): string | undefined {
  if (model.targets.some((target) => "transform" in target))
    return "A standard TensorFlow.js model cannot undo the transform of the target. Train without it, or use another format.";
  const custom = netOf(model).layers.find(({ activation }) => activation === "formula");
  return (
    custom &&
    `Layer "${custom.name}" has a formula as its activation, which a standard TensorFlow.js model cannot hold. Choose a built-in activation, or use another format.`
  );
}
