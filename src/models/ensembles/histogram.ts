import type { Cut } from "./binary";

/** A feature as a byte a row. Bin 0 is a missing number or an unknown category. */
export interface Binned {
  codes: Uint8Array;
  size: number;
  /** Of a number: the upper end of bins 1, 2, … */
  cuts?: Float64Array;
}

/** Each bin holds the sums of its rows' gradients and Hessians, and their count. */
export const BIN_WIDTH = 3;
export const LEAST_HESSIAN = 1e-3;
/** A category needs so many rows at a node to choose its own side, and its mean is shrunk by as many rows. */
const CATEGORY_SUPPORT = 10;

export interface Sums {
  gradient: number;
  hessian: number;
  count: number;
}

/** Adds rows to one feature's bins. `slopes` has each row's gradient and Hessian, in the order of `rows`. */
export function accumulate(
  bins: Float64Array,
  offset: number,
  codes: Uint8Array,
  rows: Int32Array,
  slopes: Float64Array,
) {
  for (let at = 0; at < rows.length; at++) {
    const bin = offset + BIN_WIDTH * codes[rows[at]];
    bins[bin] += slopes[2 * at];
    bins[bin + 1] += slopes[2 * at + 1];
    bins[bin + 2]++;
  }
}

const order = new Int32Array(256);

/** The cut with the greatest G²/(H + λ) summed over both branches, less the node's own (Chen and Guestrin 2016). */
export function bestCut(columns: Binned[], bins: Float64Array, sums: Sums, minLeaf: number, l2: number) {
  const { gradient, hessian, count } = sums;
  const own = gradient ** 2 / (hessian + l2);
  let best: Cut | undefined;

  function scan(feature: number, offset: number, length: number, fewest: number, most: number) {
    let g = 0;
    let h = 0;
    let n = 0;
    let top = own + (best?.gain ?? 1e-12);
    let topCount = 0;
    let topRows = 0;
    for (let taken = 1; taken <= most; taken++) {
      const bin = offset + BIN_WIDTH * order[taken - 1];
      g += bins[bin];
      h += bins[bin + 1];
      n += bins[bin + 2];
      if (n < minLeaf || h < LEAST_HESSIAN || taken < fewest) continue;
      if (count - n < minLeaf || hessian - h < LEAST_HESSIAN) break;
      const score = (g * g) / (h + l2) + ((gradient - g) * (gradient - g)) / (hessian - h + l2);
      if (score <= top) continue;
      top = score;
      topCount = taken;
      topRows = n;
    }
    if (topCount > 0)
      best = {
        feature,
        gain: top - own,
        order: order.slice(0, length),
        count: topCount,
        firstIsLarger: 2 * topRows >= count,
      };
  }

  /** Rare categories stay with the unknown ones, at either end of the order in turn. */
  function scanCategories(feature: number, offset: number, present: number[]) {
    const at = (code: number) => offset + BIN_WIDTH * code;
    const mean = (code: number) =>
      bins[at(code)] / (bins[at(code) + 1] + (CATEGORY_SUPPORT * hessian) / count);
    const isCommon = (code: number) => bins[at(code) + 2] >= Math.min(CATEGORY_SUPPORT, minLeaf);
    const common = present.filter(isCommon).sort((a, b) => mean(a) - mean(b));
    const rare = present.filter((code) => !isCommon(code));
    for (let turn = 0; turn < (rare.length > 0 ? 2 : 1); turn++) {
      order.set([...common, ...rare]);
      scan(feature, offset, present.length, 1, common.length);
      common.reverse();
    }
  }

  for (let feature = 0, offset = 0; feature < columns.length; offset += BIN_WIDTH * columns[feature++].size) {
    const { size, cuts } = columns[feature];
    let length = 0;
    for (let code = 0; code < size; code++) {
      order[length] = code;
      length += Number(bins[offset + BIN_WIDTH * code + 2] > 0);
    }
    if (length < 2) continue;
    if (!cuts) scanCategories(feature, offset, [...order.subarray(0, length)]);
    else if (order[0] !== 0) scan(feature, offset, length, 1, length - 1);
    else {
      // Missing values go with the low ones, and then with the high ones or alone.
      scan(feature, offset, length, 2, length - 1);
      order.copyWithin(0, 1, length)[length - 1] = 0;
      scan(feature, offset, length, 1, length - 1);
    }
  }
  return best;
}
