import type { CartData } from "./cart";

/** With fewer rows to judge by, the least smoothing applies. */
const MIN_ROWS = 30;
/** The shares that are tried for classes, from 0.002 to 0.99. */
const SHARES = Array.from({ length: 63 }, (_, step) => 1 / (1 + Math.exp(6.2 - step * 0.175)));

/** Each class's share of the weight. One that the rows lack counts as half a row. */
export function classPriors({ y, width, weights }: CartData): number[] {
  const totals = new Array<number>(width).fill(0);
  y.forEach((label, row) => (totals[label] += (weights?.[row] ?? 1) / y.length));
  return totals.map((total) => total || 0.5 / y.length);
}

/** The mean vote on each judged row, of the trees that did not see it. NaN where all did. */
export function outOfBag(votes: Float32Array[]): Float64Array {
  return Float64Array.from(votes[0], (_, at) => {
    let [total, count] = [0, 0];
    for (const tree of votes) {
      if (Number.isNaN(tree[at])) continue;
      total += tree[at];
      count++;
    }
    return total / count;
  });
}

/**
 * The share of a forest's prediction to hand to the baseline, so that the error is least on the `judged` rows. `votes`
 * are `outOfBag`: the standardised number, or the probability of the row's own class.
 */
export function baselineShare(data: CartData, judged: Int32Array, votes: Float64Array): number {
  const { y, width, weights } = data;
  const rows = Array.from(judged, (row, at) => ({
    actual: y[row],
    weight: weights?.[row] ?? 1,
    predicted: votes[at],
  })).filter(({ predicted }) => !Number.isNaN(predicted));
  if (rows.length < MIN_ROWS) return width > 1 ? SHARES[0] : 0;
  const sumOf = (term: (row: (typeof rows)[0]) => number) =>
    rows.reduce((sum, row) => sum + row.weight * term(row), 0);

  if (width === 1) {
    const slope =
      sumOf(({ actual, predicted }) => actual * predicted) / sumOf(({ predicted }) => predicted ** 2);
    return Math.max(0, Math.min(SHARES.at(-1)!, 1 - slope)) || 0;
  }
  const priors = classPriors(data);
  const fits = SHARES.map((share) =>
    sumOf(({ actual, predicted }) => Math.log((1 - share) * predicted + share * priors[actual])),
  );
  return SHARES[fits.indexOf(Math.max(...fits))];
}
