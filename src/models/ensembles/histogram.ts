import type { Cut } from "./binary";

/** A feature as a byte a row. Bin 0 is a missing number or an unknown category. */
export interface Binned {
  codes: Uint8Array;
  size: number;
  /** Where its bins start in a histogram. */
  offset: number;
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

/** Adds rows to every feature's bins. `slopes` has each row's gradient and Hessian, in the order of `rows`. */
export function accumulate(bins: Float64Array, columns: Binned[], rows: Int32Array, slopes: Float64Array) {
  let feature = 0;
  for (; feature + 4 <= columns.length; feature += 4)
    addToFour(bins, columns.slice(feature, feature + 4), rows, slopes);
  for (; feature < columns.length; feature++) addToOne(bins, columns[feature], rows, slopes);
}

function addToOne(bins: Float64Array, { codes, offset }: Binned, rows: Int32Array, slopes: Float64Array) {
  for (let at = 0; at < rows.length; at++)
    add(bins, offset + BIN_WIDTH * codes[rows[at]], slopes[2 * at], slopes[2 * at + 1]);
}

/** Four features share the reading of each row, and `| 0` spares the checks for overflow. */
function addToFour(bins: Float64Array, four: Binned[], rows: Int32Array, slopes: Float64Array) {
  const { codes: a, offset: atA } = four[0];
  const { codes: b, offset: atB } = four[1];
  const { codes: c, offset: atC } = four[2];
  const { codes: d, offset: atD } = four[3];
  const count = rows.length;
  for (let at = 0; at < count; at++) {
    const row = rows[at];
    const gradient = slopes[2 * at];
    const hessian = slopes[2 * at + 1];
    add(bins, (atA + BIN_WIDTH * a[row]) | 0, gradient, hessian);
    add(bins, (atB + BIN_WIDTH * b[row]) | 0, gradient, hessian);
    add(bins, (atC + BIN_WIDTH * c[row]) | 0, gradient, hessian);
    add(bins, (atD + BIN_WIDTH * d[row]) | 0, gradient, hessian);
  }
}

const add = (bins: Float64Array, bin: number, gradient: number, hessian: number) => {
  bins[bin] += gradient;
  bins[(bin + 1) | 0] += hessian;
  bins[(bin + 2) | 0]++;
};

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

  for (let feature = 0; feature < columns.length; feature++) {
    const { size, offset, cuts } = columns[feature];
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
