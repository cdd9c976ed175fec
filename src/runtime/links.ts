/** Turns a row of scores into probabilities, in place. */
export const links = {
  identity() {},
  softmax(scores: Float64Array) {
    const largest = scores.reduce((most, score) => Math.max(most, score), -Infinity);
    let total = 0;
    for (let at = 0; at < scores.length; at++) total += scores[at] = Math.exp(scores[at] - largest);
    for (let at = 0; at < scores.length; at++) scores[at] /= total;
  },
} satisfies Record<string, (scores: Float64Array) => void>;
