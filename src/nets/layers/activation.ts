import { activationField, activations } from "../activations";
import { defineLayer, layerSchemaOf } from "./kind";

export const activation = defineLayer({
  label: "Activation",
  help: "Applies a function to each value, without weights of its own.",
  schema: layerSchemaOf("activation", { activation: activationField("relu") }),
  summary: (spec) => activations[spec.activation].label,
  forward: (spec, [x], _weights, { tf }) => activations[spec.activation].apply(tf, x),
});
