interface Link {
  /** Outputs for each score. */
  spread: number;
  /** Turns a row of scores into the outputs for its targets. */
  apply(scores: ArrayLike<number>, outputs: Float64Array): void;
}

export function softmax(scores: ArrayLike<number>, outputs: Float64Array) {
  let largest = -Infinity;
  for (let at = 0; at < scores.length; at++) largest = Math.max(largest, scores[at]);
  let total = 0;
  for (let at = 0; at < scores.length; at++) total += outputs[at] = Math.exp(scores[at] - largest);
  for (let at = 0; at < scores.length; at++) outputs[at] /= total;
}

export const links = {
  identity: { spread: 1, apply: (scores, outputs) => outputs.set(scores) },
  softmax: { spread: 1, apply: softmax },
  /** Each score is the log odds of the second label of a two-class target. */
  sigmoid: {
    spread: 2,
    apply(scores, outputs) {
      for (let at = 0; at < scores.length; at++) {
        outputs[2 * at] = 1 / (1 + Math.exp(scores[at]));
        outputs[2 * at + 1] = 1 / (1 + Math.exp(-scores[at]));
      }
    },
  },
} satisfies Record<string, Link>;

export type LinkName = keyof typeof links;

/** Applies a link to each row of `width` scores. */
export function linkRows(name: LinkName, scores: Float32Array | Float64Array, width: number): Float64Array {
  const { spread, apply } = links[name];
  const outputs = new Float64Array(scores.length * spread);
  for (let at = 0; at < scores.length; at += width)
    apply(scores.subarray(at, at + width), outputs.subarray(at * spread, (at + width) * spread));
  return outputs;
}
