import { activationOf } from "../activations";
import { sizeOf, weightOf, type PrepareLayer } from "./kind";

export const dense: PrepareLayer = (layer, [inputShape]) => {
  const width = sizeOf(inputShape);
  const units = Number(layer.units);
  const kernel = weightOf(layer, "kernel", [width, units]);
  const bias = weightOf(layer, "bias", [units]);
  const activate = activationOf(layer);
  return {
    shape: [units],
    apply([input], output) {
      output.set(bias);
      for (let from = 0; from < width; from++) {
        const value = input[from];
        if (value === 0) continue;
        for (let to = 0, at = from * units; to < units; to++, at++) output[to] += value * kernel[at];
      }
      for (let to = 0; to < units; to++) output[to] = activate(output[to]);
    },
  };
};
