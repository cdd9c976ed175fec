import type { Optimizer } from "./kind";

export const sgd: Optimizer = {
  label: "SGD",
  learningRate: 0.05,
  slots: [],
  scalars: (rate) => ({ rate }),
  update: (tf, gradient, _slots, { rate }) => ({ change: tf.mul(gradient, rate), slots: {} }),
};

/** Polyak's heavy ball: v ← μv + g, and the step is along v. */
export const momentum: Optimizer = {
  ...sgd,
  label: "Momentum",
  learningRate: 0.01,
  slots: ["velocity"],
  update(tf, gradient, slots, { rate }, settings) {
    const velocity = tf.add(tf.mul(slots.velocity, settings.momentum), gradient);
    return { change: tf.mul(velocity, rate), slots: { velocity } };
  },
};
