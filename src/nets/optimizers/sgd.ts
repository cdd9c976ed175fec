import type { Optimizer } from "./kind";

export const sgd: Optimizer = {
  slots: [],
  scalars: (rate) => ({ rate }),
  update: (tf, gradient, _slots, { rate }) => ({ change: tf.mul(gradient, rate), slots: {} }),
};
