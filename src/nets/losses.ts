import { parseFormula } from "../runtime/formula/parse";
import type { LinkName } from "../runtime/links";
import { withGradient } from "./custom-gradient";
import { applyFormula } from "./formula/tensors";
import type { Tensor, Tf } from "./layers/kind";

export const DEFAULT_LOSS_FORMULA = "(p - y)^2";

export interface LossSettings {
  loss: LossName;
  huberDelta: number;
  lossFormula?: string;
}

interface Loss {
  label: string;
  /** Set if it takes the scores before this link. Otherwise it takes predictions: numbers, or probabilities. */
  link?: LinkName;
  /** For each row, or for each of its outputs. */
  of(tf: Tf, y: Tensor, p: Tensor, settings: Omit<LossSettings, "loss">): Tensor;
}

function softmaxParts(tf: Tf, z: Tensor) {
  const shifted = tf.sub(z, tf.max(z, 1, true));
  const exponentials = tf.exp(shifted);
  return { shifted, exponentials, total: tf.sum(exponentials, 1, true) };
}

function softmax(tf: Tf, z: Tensor): Tensor {
  return withGradient(tf, z, () => {
    const { exponentials, total } = softmaxParts(tf, z);
    const value = tf.div(exponentials, total);
    return {
      value,
      keep: [value],
      gradient: (dy, [p]) => tf.mul(p, tf.sub(dy, tf.sum(tf.mul(dy, p), 1, true))),
    };
  });
}

const byFormula = (tf: Tf, text: string, y: Tensor, p: Tensor) =>
  applyFormula(tf, parseFormula(text, ["y", "p"]), "p", p, { y });

export const losses = {
  squared: { label: "Squared error", of: (tf, y, p) => tf.square(tf.sub(p, y)) },
  absolute: { label: "Absolute error", of: (tf, y, p) => byFormula(tf, "abs(p - y)", y, p) },
  huber: {
    label: "Huber",
    of: (tf, y, p, { huberDelta: d }) =>
      byFormula(tf, `if(abs(p - y) <= ${d}, (p - y)^2 / 2, ${d} * (abs(p - y) - ${d / 2}))`, y, p),
  },
  cubic: { label: "Absolute cubic error", of: (tf, y, p) => byFormula(tf, "abs(p - y)^3", y, p) },
  /** −Σ y log softmax(z), with its gradient in closed form: softmax(z) − y. */
  crossEntropy: {
    label: "Cross-entropy (1 of K)",
    link: "softmax",
    of: (tf, y, z) =>
      withGradient(tf, z, () => {
        const { shifted, exponentials, total } = softmaxParts(tf, z);
        return {
          value: tf.sub(tf.log(total), tf.sum(tf.mul(y, shifted), 1, true)),
          keep: [exponentials, total],
          gradient: (dy, [saved, sum]) => tf.mul(dy, tf.sub(tf.div(saved, sum), y)),
        };
      }),
  },
  /** −y log σ(z) − (1 − y) log(1 − σ(z)), in a form that cannot overflow. */
  nOfK: {
    label: "Cross-entropy (N of K)",
    link: "sigmoid",
    of: (tf, y, z) => tf.sub(tf.softplus(z), tf.mul(y, z)),
  },
  formula: {
    label: "Formula",
    of: (tf, y, p, { lossFormula = DEFAULT_LOSS_FORMULA }) => byFormula(tf, lossFormula, y, p),
  },
} satisfies Record<string, Loss>;

export type LossName = keyof typeof losses;

export const lossKind = (name: LossName): Loss => losses[name];

/** The mean loss of a batch, from the last layer's outputs. The batch has the targets `y`, and may have weights `w`. */
export function meanLoss(
  tf: Tf,
  settings: LossSettings,
  link: LinkName,
  { y, w }: Record<string, Tensor>,
  z: Tensor,
) {
  const loss = lossKind(settings.loss);
  const given = loss.link || link === "identity" ? z : link === "softmax" ? softmax(tf, z) : tf.sigmoid(z);
  const each = loss.of(tf, y, given, settings);
  return tf.mean(w ? tf.mul(each, w) : each);
}
