import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { activationField, activations } from "../activations";
import { defineLayer, layerSchemaOf } from "./kind";

/** y = f(xW + b) */
export const dense = defineLayer({
  label: "Dense",
  help: "Each unit weighs all of its inputs, adds a bias and applies the activation.",
  schema: layerSchemaOf("dense", {
    units: z
      .int()
      .min(1)
      .max(1_000_000)
      .default(32)
      .meta({ title: "Units", description: "More units can learn more, and overfit sooner." }),
    activation: activationField("relu"),
  }),
  summary: ({ units, activation }) => `${units} · ${activations[activation].label}`,
  shape({ units }, [input]) {
    if (input.length > 1) throw new InputError("Dense needs a flat input. Put a Flatten layer before it.");
    return [units];
  },
  weights: ({ units }, [[width]]) => ({
    kernel: { shape: [width, units], initial: { fanIn: width, fanOut: units } },
    bias: { shape: [units], initial: 0 },
  }),
  forward: ({ activation }, [x], { kernel, bias }, { tf }) =>
    activations[activation].apply(tf, tf.add(tf.matMul(x, kernel), bias)),
});
