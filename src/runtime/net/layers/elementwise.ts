import { activationOf } from "../activations";
import type { PrepareLayer } from "./kind";

export const unchanged: PrepareLayer = (_layer, [shape]) => ({
  shape,
  apply: ([input], output) => output.set(input),
});

export const activation: PrepareLayer = (layer, [shape]) => {
  const activate = activationOf(layer);
  return {
    shape,
    apply([input], output) {
      for (let at = 0; at < output.length; at++) output[at] = activate(input[at]);
    },
  };
};
