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

/** Fills each NaN from earlier values alone: the one before it, plus the change of one season ago. */
export function fillGaps(values: Float64Array, gaps: ForecasterFile["gaps"], period = 1): Float64Array {
  const filled = values.slice();
  for (let at = 0; at < filled.length; at++) {
    if (!Number.isNaN(filled[at])) continue;
    const last = filled[at - 1];
    const moved = period > 1 && at > period ? last + filled[at - period] - filled[at - period - 1] : last;
    // A positive series stays positive, for the multiplicative models.
    filled[at] = gaps === "zero" ? 0 : moved <= 0 && last >= 0 && filled[at - period] >= 0 ? last : moved;
  }
  return filled;
}
