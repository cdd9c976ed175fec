import { withGradient } from "../custom-gradient";
import type { Tensor, Tf } from "../layers/kind";
import type { Grouped, SparseKernel } from "./kernels";

/** A sparse matrix on a backend. Its transpose comes along, so that a gradient is the same kernel run the other way. */
export interface LinkTensors {
  forward: Grouped<Tensor> & { weights?: Tensor };
  backward: Grouped<Tensor> & { weights?: Tensor };
  /** The ends of each link, for the gradient of learnt weights. */
  from?: Tensor;
  to?: Tensor;
}

function run(tf: Tf, kernel: SparseKernel, inputs: object, attributes = {}): Tensor {
  const present = Object.fromEntries(Object.entries(inputs).filter(([, tensor]) => tensor));
  return tf.engine().runKernel(kernel, present, attributes) as Tensor;
}

/** Row t is Σ weight × x[source] over the links into t. It costs links × columns. */
export function sumAlong(tf: Tf, { forward, backward }: LinkTensors, x: Tensor, weights?: Tensor): Tensor {
  return withGradient(tf, x, () => ({
    value: run(tf, "SparsePropagate", { ...forward, x, weights: weights ?? forward.weights }),
    keep: weights ? [weights] : [],
    gradient: (dy, [kept]) =>
      run(tf, "SparsePropagate", { ...backward, x: dy, weights: kept ?? backward.weights }),
  }));
}

/** The same with learnt weights, a column of them for each head. */
export function attendAlong(
  tf: Tf,
  { forward, backward, from, to }: LinkTensors,
  x: Tensor,
  shares: Tensor,
): Tensor {
  return tf.customGrad((_x, _shares, save) => {
    (save as (tensors: Tensor[]) => void)([x, shares]);
    return {
      value: run(tf, "SparsePropagate", { ...forward, x, weights: shares }),
      gradFunc: (dy, [a, weights]) => [
        run(tf, "SparsePropagate", { ...backward, x: dy, weights }),
        run(tf, "SparseDots", { from, to, a, b: dy }, { heads: weights.shape[1] }),
      ],
    };
  })(x, shares);
}

function extremes(tf: Tf, links: Grouped<Tensor>, x: Tensor, sign: number) {
  const winners = run(tf, "SparseWinners", { ...links, x }, { sign });
  return { winners, value: run(tf, "SparsePropagate", { ...links, x, winners }, { gate: "target" }) };
}

/** The largest value (`sign` 1) or the smallest (-1) that comes into each row, or 0. The gradient goes to the first such. */
export function extremeAlong(tf: Tf, { forward, backward }: LinkTensors, x: Tensor, sign: number): Tensor {
  return withGradient(tf, x, () => {
    const { winners, value } = extremes(tf, forward, x, sign);
    return {
      value,
      keep: [winners],
      gradient: (dy, [kept]) =>
        run(tf, "SparsePropagate", { ...backward, x: dy, winners: kept }, { gate: "source" }),
    };
  });
}

/** Over the rows of `scores` that `links` leads to one target. */
export function softmaxAlong(tf: Tf, { forward, backward }: LinkTensors, scores: Tensor): Tensor {
  const toLinks = (x: Tensor) => run(tf, "SparsePropagate", { ...backward, x });
  const totals = (x: Tensor) => toLinks(run(tf, "SparsePropagate", { ...forward, x }));
  return withGradient(tf, scores, () => {
    const powers = tf.exp(tf.minimum(tf.sub(scores, toLinks(extremes(tf, forward, scores, 1).value)), 0));
    // A real total is at least 1. That of a row which only pads a batch is 0.
    const value = tf.div(powers, tf.maximum(totals(powers), 1));
    return { value, keep: [value], gradient: (dy, [p]) => tf.mul(p, tf.sub(dy, totals(tf.mul(dy, p)))) };
  });
}
