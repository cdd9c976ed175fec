import type { Optimizer } from "./kind";

const BETA1 = 0.9;
const BETA2 = 0.999;
const EPSILON = 1e-8;

/** Kingma and Ba (2015), with both bias corrections folded into the rate and ε. */
export const adam: Optimizer = {
  label: "Adam",
  learningRate: 0.003,
  slots: ["m", "v"],
  scalars(rate, iteration) {
    const correction = Math.sqrt(1 - BETA2 ** iteration);
    return { rate: (rate * correction) / (1 - BETA1 ** iteration), epsilon: EPSILON * correction };
  },
  update(tf, gradient, slots, { rate, epsilon }) {
    const m = tf.add(tf.mul(slots.m, BETA1), tf.mul(gradient, 1 - BETA1));
    const v = tf.add(tf.mul(slots.v, BETA2), tf.mul(tf.square(gradient), 1 - BETA2));
    return { change: tf.div(tf.mul(m, rate), tf.add(tf.sqrt(v), epsilon)), slots: { m, v } };
  },
};

/** Loshchilov and Hutter (2019). */
export const adamw: Optimizer = { ...adam, label: "AdamW", decouplesDecay: true };
