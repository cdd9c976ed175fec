import { momentsAt } from "../../numeric/summary";
import type { TargetValues } from "../features/target";

const MIN_PAIRS = 25;
const MIN_CHANGES_BY_CHANCE = 10;

/** Tallies how much the target differs within some pairs of rows, as a share of how much it does between any two. */
export function pairTally({ values, classes }: TargetValues, rows: Int32Array) {
  let [pairs, differences] = [0, 0];
  return {
    add(a: number, b: number) {
      pairs++;
      differences += classes ? Number(values[a] !== values[b]) : (values[a] - values[b]) ** 2;
    },
    /** It is 1 where the pairs are too few to tell. */
    share(fewestPairs = 0): number {
      if (pairs < Math.max(MIN_PAIRS, fewestPairs)) return 1;
      if (!classes) return differences / (2 * pairs * momentsAt(values, rows).deviation ** 2);
      const shares = new Float64Array(classes.labels.length);
      for (const row of rows) shares[values[row]] += 1 / rows.length;
      const byChance = pairs * shares.reduce((rest, share) => rest - share ** 2, 1);
      return byChance < MIN_CHANGES_BY_CHANCE ? 1 : differences / byChance;
    },
  };
}

/** Ties stay in their order, and missing values come last. */
export function sortedBy(keys: ArrayLike<number>, rows: Int32Array): Int32Array {
  const known = new Float64Array(keys).map((key) => (Number.isFinite(key) ? key : Number.MAX_VALUE));
  return rows.toSorted((a, b) => known[a] - known[b]);
}

/**
 * Von Neumann's ratio: how much the target differs between rows that are neighbours in `keys`. It is near 0 for any
 * function of them, straight or not. The rows must be in random order, or a table sorted by its target would mislead it.
 */
export function unexplained(keys: Float64Array | Int32Array, target: TargetValues, rows: Int32Array): number {
  const { values, classes } = target;
  const sorted = sortedBy(keys, rows);
  const tally = pairTally(target, rows);
  for (let at = 1, steps = 0; at < sorted.length; at++) {
    const [a, b] = [sorted[at - 1], sorted[at]];
    const tied = keys[a] === keys[b] || !Number.isFinite(keys[a]);
    // Categories have no order.
    if (keys instanceof Int32Array && !tied) continue;
    // Even a perfect feature has a step between one class and the next.
    const isStep = classes && !tied && values[a] !== values[b] && ++steps < classes.labels.length;
    tally.add(a, isStep ? a : b);
  }
  return tally.share(rows.length / 2);
}

export const MAX_UNEXPLAINED = 0.01;
