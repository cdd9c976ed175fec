import type { Tensor, Tf } from "./layers/kind";

interface Differentiated {
  value: Tensor;
  /** What the gradient needs. Other tensors are gone by then. */
  keep: Tensor[];
  gradient(dy: Tensor, kept: Tensor[]): Tensor;
}

/** A function of `x` that brings its own gradient. */
export function withGradient(tf: Tf, x: Tensor, compute: () => Differentiated): Tensor {
  return tf.customGrad((_x, save) => {
    const { value, keep, gradient } = compute();
    (save as (tensors: Tensor[]) => void)(keep);
    return { value, gradFunc: gradient };
  })(x);
}
