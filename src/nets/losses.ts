import type { Tensor, Tf } from "./layers/kind";

/** The mean loss of a batch, from its targets and the last layer's outputs. */
export type Loss = (tf: Tf, y: Tensor, outputs: Tensor) => Tensor;

export const squaredError: Loss = (tf, y, outputs) => tf.mean(tf.square(tf.sub(outputs, y)));

/** −Σ y log softmax(z), with its gradient in closed form: softmax(z) − y. */
export const crossEntropy: Loss = (tf, y, outputs) => {
  const rowLosses = tf.customGrad((given, save) => {
    const z = given as Tensor;
    const shifted = tf.sub(z, tf.max(z, 1, true));
    const exponentials = tf.exp(shifted);
    const total = tf.sum(exponentials, 1, true);
    (save as (tensors: Tensor[]) => void)([exponentials, total]);
    return {
      value: tf.sub(tf.log(total), tf.sum(tf.mul(y, shifted), 1, true)),
      gradFunc: (dy, [saved, sum]) => tf.mul(dy, tf.sub(tf.div(saved, sum), y)),
    };
  });
  return tf.mean(rowLosses(outputs));
};
