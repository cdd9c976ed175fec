import { lookUp } from "../checks";
import type { StoredLayer } from "./format";

export const LEAKY_SLOPE = 0.01;

const activations: Record<string, (x: number) => number> = {
  linear: (x) => x,
  relu: (x) => Math.max(0, x),
  tanh: Math.tanh,
  sigmoid: (x) => 1 / (1 + Math.exp(-x)),
  leakyRelu: (x) => (x > 0 ? x : LEAKY_SLOPE * x),
  elu: (x) => (x > 0 ? x : Math.expm1(x)),
};

export const activationOf = (layer: StoredLayer) => lookUp(activations, layer.activation, "activation");
