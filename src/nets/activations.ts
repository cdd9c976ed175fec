import { z } from "zod";
import type { Tensor, Tf } from "./layers/kind";

interface Activation {
  label: string;
  apply(tf: Tf, x: Tensor): Tensor;
}

export const activations = {
  relu: { label: "ReLU", apply: (tf, x) => tf.relu(x) },
  tanh: { label: "tanh", apply: (tf, x) => tf.tanh(x) },
  sigmoid: { label: "Sigmoid", apply: (tf, x) => tf.sigmoid(x) },
  leakyRelu: { label: "Leaky ReLU", apply: (tf, x) => tf.leakyRelu(x, 0.01) },
  elu: { label: "ELU", apply: (tf, x) => tf.elu(x) },
  linear: { label: "Linear", apply: (_tf, x) => x },
} satisfies Record<string, Activation>;

export type ActivationName = keyof typeof activations;

export function activationField(initial: ActivationName) {
  return z
    .enum(Object.keys(activations) as ActivationName[])
    .default(initial)
    .meta({
      title: "Activation",
      description: "The bend that lets a net learn more than straight lines.",
      labels: Object.fromEntries(Object.entries(activations).map(([name, { label }]) => [name, label])),
    });
}
