import { chiSquareUpperTail } from "../numeric/distributions";

/** Autocorrelations at lags 0 to `lags`, or as many as there are. Pairs with a missing value are passed over. */
export function acf(values: Float64Array, lags: number): Float64Array {
  const known = values.filter(Number.isFinite);
  const mean = known.reduce((sum, value) => sum + (value - known[0]), 0) / known.length + known[0];
  const centred = values.map((value) => (Number.isFinite(value) ? value - mean : 0));
  const sums = new Float64Array(Math.max(0, Math.min(lags, values.length - 1)) + 1);
  for (let lag = 0; lag < sums.length; lag++)
    for (let t = lag; t < centred.length; t++) sums[lag] += centred[t] * centred[t - lag];
  return sums.map((sum, lag) => (lag === 0 ? 1 : sums[0] > 0 ? sum / sums[0] : 0));
}

/** Partial autocorrelations at lags 1 to `lags`, by the Durbin-Levinson recursion. */
export function pacf(values: Float64Array, lags: number): Float64Array {
  const rho = acf(values, lags);
  let phi: number[] = [];
  let variance = 1;
  return rho.subarray(1).map((next, k) => {
    const partial = phi.reduce((rest, weight, j) => rest - weight * rho[k - j], next) / variance;
    phi = [...phi.map((weight, j) => weight - partial * phi[k - 1 - j]), partial];
    variance *= 1 - partial * partial;
    return partial;
  });
}

/** Tests for white noise: Q = n(n + 2) Σ ρₖ² / (n − k). For residuals, `fitted` is the number of ARMA coefficients. */
export function ljungBox(values: Float64Array, lags: number, fitted = 0) {
  const n = values.filter(Number.isFinite).length;
  const rho = acf(values, Math.min(lags, n - 1)).subarray(1);
  const statistic = n * (n + 2) * rho.reduce((sum, value, k) => sum + value ** 2 / (n - k - 1), 0);
  const df = rho.length - fitted;
  return { statistic, df, pValue: df > 0 ? chiSquareUpperTail(statistic, df) : NaN };
}
