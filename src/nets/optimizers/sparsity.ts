import type { Tensor, Tf } from "../layers/kind";
import type { Layout } from "../layout";
import { usedLayers, weightKey } from "../weights";

/** Keeps the pull finite on weights that are all zero. */
const EPSILON = 1e-8;

/** The kernels that the inputs meet first. */
export function firstKernels(layout: Layout): Set<string> {
  const mixed = new Set<string>();
  const first = new Set<string>();
  for (const { layer, weights } of usedLayers(layout)) {
    const kernels = Object.keys(weights).filter((name) => /kernel/i.test(name));
    const isLater = layer.inputs.some((input) => mixed.has(input));
    if (isLater || kernels.length > 0) mixed.add(layer.name);
    if (!isLater) for (const name of kernels) first.add(weightKey(layer.name, name));
  }
  return first;
}

/**
 * The gradient of sparsity × √loss × Σ ‖w‖, over each input's row of weights w, with the loss held fixed. This is the
 * group lasso (Yuan and Lin, 2006). As in the square-root lasso (Belloni, Chernozhukov and Wang, 2011), the pull follows
 * the noise, so one setting suits both exact and noisy targets.
 */
export function sparsityGradient(tf: Tf, kernel: Tensor, loss: Tensor, sparsity: number): Tensor {
  const lengths = tf.sqrt(tf.add(tf.sum(tf.square(kernel), kernel.rank - 1, true), EPSILON));
  return tf.mul(kernel, tf.div(tf.mul(tf.sqrt(tf.abs(loss)), sparsity), lengths));
}
