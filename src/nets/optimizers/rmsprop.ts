import type { Optimizer } from "./kind";

const MEMORY = 0.9;
const EPSILON = 1e-8;

/** Tieleman and Hinton (2012): the gradient over its running root mean square. */
export const rmsprop: Optimizer = {
  label: "RMSProp",
  learningRate: 0.002,
  slots: ["square"],
  scalars: (rate) => ({ rate }),
  update(tf, gradient, slots, { rate }) {
    const square = tf.add(tf.mul(slots.square, MEMORY), tf.mul(tf.square(gradient), 1 - MEMORY));
    return { change: tf.div(tf.mul(gradient, rate), tf.add(tf.sqrt(square), EPSILON)), slots: { square } };
  },
};
