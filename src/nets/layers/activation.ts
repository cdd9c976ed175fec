import { activate, activationFields, activationLabel } from "../activations";
import { defineLayer, layerSchemaOf } from "./kind";

export const activation = defineLayer({
  label: "Activation",
  help: "Applies a function to each value, without weights of its own.",
  schema: layerSchemaOf("activation", activationFields("relu")),
  summary: activationLabel,
  forward: (spec, [x], _weights, { tf }) => activate(tf, spec, x),
});
