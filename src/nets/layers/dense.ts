import { InputError } from "../../runtime/errors";
import { activate, activationFields, activationLabel } from "../activations";
import { countOf } from "../schemas";
import { defineLayer, layerSchemaOf } from "./kind";

/** y = f(xW + b) */
export const dense = defineLayer({
  label: "Dense",
  help: "Each unit weighs all of its inputs, adds a bias and applies the activation.",
  schema: layerSchemaOf("dense", {
    units: countOf(
      32,
      1_000_000,
      "Units",
      "How many values the layer gives. More can learn more, and overfit sooner.",
    ),
    ...activationFields("relu"),
  }),
  summary: (spec) => `${spec.units} · ${activationLabel(spec)}`,
  shape({ units }, [input]) {
    if (input.length > 1) throw new InputError("Dense needs a flat input. Put a Flatten layer before it.");
    return [units];
  },
  weights: ({ units }, [[width]]) => ({
    kernel: { shape: [width, units], initial: { fanIn: width, fanOut: units } },
    bias: { shape: [units], initial: 0 },
  }),
  forward: (spec, [x], { kernel, bias }, { tf }) => activate(tf, spec, tf.add(tf.matMul(x, kernel), bias)),
});
