import { productError, sumError } from "./exact";
import type { Reduction } from "./reduction";
import type { Rows, Work } from "./rows";

const MAX_ROUNDS = 6;
const ROWS_AT_ONCE = 4096;

/** Adds some rows' share of XᵀW(y − Xβ) to `high` + `low`, in twice the precision, and returns their squared error. */
function addGradient(
  rows: Rows,
  from: number,
  kept: number[],
  beta: Float64Array,
  [high, low]: Float64Array[],
) {
  const values = new Float64Array(rows.width);
  const lost = new Float64Array(rows.width);
  let sse = 0;
  for (let row = from; row < Math.min(rows.count, from + ROWS_AT_ONCE); row++) {
    rows.read(row, values, lost);
    let sum = values[rows.width - 1];
    let error = 0;
    for (let j = 0; j < kept.length; j++) {
      const product = values[kept[j]] * beta[j];
      const next = sum - product;
      error +=
        sumError(sum, -product, next) -
        productError(values[kept[j]], beta[j], product) -
        lost[kept[j]] * beta[j];
      sum = next;
    }
    const residual = sum + error;
    const weight = rows.weights ? rows.weights[row] : 1;
    const pull = weight * residual;
    const pullLow = productError(weight, residual, pull) + weight * sumError(sum, error, residual);
    sse += pull * residual;
    for (let j = 0; j < kept.length; j++) {
      const x = values[kept[j]];
      const product = x * pull;
      const next = high[j] + product;
      low[j] +=
        sumError(high[j], product, next) +
        productError(x, pull, product) +
        x * pullLow +
        lost[kept[j]] * pull;
      high[j] = next;
    }
  }
  return sse;
}

/**
 * Corrected seminormal equations (Björck, 1987): β += (RᵀR)⁻¹ XᵀW(y − Xβ). As the residual and its products are
 * both carried in twice the precision, this wins back the digits that conditioning and a large residual cost QR.
 */
export function* refine(
  rows: Rows,
  reduction: Reduction,
  start: Float64Array,
): Work<{ beta: Float64Array; sse: number }> {
  let best = { beta: start, sse: reduction.sse };
  for (let round = 0, beta = start, lastChange = Infinity; round < MAX_ROUNDS; round++) {
    const [high, low] = [beta.map(() => 0), beta.map(() => 0)];
    let sse = 0;
    for (let from = 0; from < rows.count; from += ROWS_AT_ONCE) {
      sse += addGradient(rows, from, reduction.kept, beta, [high, low]);
      if (!(yield 1 - 0.5 ** (round + from / rows.count))) return best;
    }
    const step = reduction.solve(reduction.solveTransposed(high.map((value, j) => value + low[j])));
    if (!step.every(Number.isFinite)) break;
    best = { beta, sse };
    const next = beta.map((value, j) => value + step[j]);
    const change = Math.max(0, ...step.map((value, j) => Math.abs(value / next[j]) || 0));
    if (change < 1e-15 || (round > 2 && change >= lastChange)) break;
    [beta, lastChange] = [next, change];
  }
  return best;
}
