import type { ForecasterFile } from "./file";

/** Puts each value at its position. Positions without one hold NaN, and those out of range are passed over. */
export function gather(
  positions: ArrayLike<number>,
  values: ArrayLike<number>,
  length: number,
  repeats: ForecasterFile["repeats"],
): Float64Array {
  const [totals, counts] = [new Float64Array(length), new Float64Array(length)];
  for (let row = 0; row < values.length; row++) {
    const at = positions[row];
    if (!(at >= 0 && at < length && Number.isFinite(values[row]))) continue;
    totals[at] = values[row] + (repeats === "last" ? 0 : totals[at]);
    counts[at]++;
  }
  return totals.map((total, at) => (counts[at] ? total / (repeats === "mean" ? counts[at] : 1) : NaN));
}

/** At each position, the line between the nearest other values that lie whole `stride`s away, or the only one. */
function between(values: Float64Array, stride: number): Float64Array {
  const [before, after] = [values.map(() => NaN), values.map(() => NaN)];
  for (let at = stride; at < values.length; at++) {
    const back = values.length - 1 - at;
    before[at] = Number.isNaN(values[at - stride]) ? before[at - stride] : at - stride;
    after[back] = Number.isNaN(values[back + stride]) ? after[back + stride] : back + stride;
  }
  return before.map((from, at) => {
    const [left, right = left] = [values[from], values[after[at]]];
    return (left ?? right) + (((right - left) * (at - from)) / (after[at] - from) || 0);
  });
}

/**
 * From the same point of the seasons on both sides. A gap of under a season is also moved to meet its neighbours.
 * No value lies beyond those that are known.
 */
function interpolate(values: Float64Array, period: number): (at: number, isLong: boolean) => number {
  const [line, seasonal] = [between(values, 1), between(values, period)];
  const shift = between(
    values.map((value, at) => value - seasonal[at]),
    1,
  );
  const known = values.filter(Number.isFinite).sort();
  return (at, isLong) => {
    const value = seasonal[at] + (isLong ? 0 : shift[at]);
    return Math.min(Math.max(Number.isNaN(value) ? line[at] : value, known[0]), known.at(-1)!);
  };
}

/** Fills each NaN. `carry` reads earlier values alone: the one before, plus the change of one season ago. */
export function fillGaps(values: Float64Array, gaps: ForecasterFile["gaps"], period = 1): Float64Array {
  const filled = values.slice();
  const estimate = gaps === "interpolate" && interpolate(values, period);
  for (let start = 0, end; start < filled.length; start = end + 1) {
    for (end = start; Number.isNaN(values[end]);) end++;
    for (let at = start; at < end; at++) {
      const [last, then] = [filled[at - 1], filled[at - period]];
      // Changes would pile up over a longer gap, so there the season repeats.
      const moved =
        period < 2 || at <= period
          ? last
          : end - start > period
            ? then
            : last + then - filled[at - period - 1];
      // A positive series stays positive, for the multiplicative models.
      const carried = moved <= 0 && last >= 0 && then >= 0 ? last : moved;
      filled[at] = estimate ? estimate(at, end - start >= period) : gaps === "zero" ? 0 : carried;
    }
  }
  return filled;
}
