import { MISSING } from "../../runtime/trees/format";

/** A number with few digits near the middle of `low` and `high`, at least `low` and below `high`. */
export function between(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  if (middle >= high) return low;
  if (Number.isInteger(low) && Number.isInteger(high)) return middle;
  const unit = Math.floor(Math.log10((high - low) / 10));
  if (Math.abs(unit) > 15) return middle;
  const short =
    unit < 0 ? Math.round(middle * 10 ** -unit) / 10 ** -unit : Math.round(middle / 10 ** unit) * 10 ** unit;
  return short >= low && short < high ? short + 0 : middle;
}

/** How many of the sorted `cuts` lie below `value`. */
export function countBelow(cuts: Float64Array, value: number): number {
  let low = 0;
  let span = cuts.length;
  if (span === 0) return 0;
  // Arithmetic in place of a branch, which would be mispredicted half the time.
  while (span > 1) {
    const half = span >> 1;
    low += half & -Number(cuts[low + half - 1] < value);
    span -= half;
  }
  return low + Number(cuts[low] < value);
}

export function sortedKnown(values: Float64Array): Float64Array {
  const sorted = values.slice().sort();
  return sorted.subarray(sorted.lastIndexOf(MISSING) + 1);
}

export function distinctOf(sorted: Float64Array): Float64Array {
  const distinct = new Float64Array(sorted.length);
  let count = 0;
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[at - 1]) distinct[count++] = sorted[at];
  return distinct.slice(0, count);
}

/** Cuts into at most `bins` bins of about equal counts. Few enough values get a bin each. */
export function quantileCuts(values: Float64Array, bins: number): Float64Array {
  const sorted = sortedKnown(values);
  const distinct = distinctOf(sorted);
  const cutBefore = (rank: number) => between(distinct[rank - 1], distinct[rank]);
  if (distinct.length <= bins) return distinct.subarray(1).map((_, at) => cutBefore(at + 1));
  const ranks = new Set<number>();
  for (let bin = 1; bin < bins; bin++) {
    const last = sorted[Math.ceil((bin * sorted.length) / bins) - 1];
    ranks.add(Math.min(countBelow(distinct, last) + 1, distinct.length - 1));
  }
  return Float64Array.from(ranks, cutBefore);
}
