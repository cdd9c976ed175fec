/** The partial autocorrelations' models of each order up to `ar` itself, by running Durbin-Levinson backwards. */
export function lowerOrders(ar: number[]): number[][] | undefined {
  const orders = [ar];
  for (let k = ar.length - 1; k >= 0; k--) {
    const phi = orders[0];
    const partial = phi[k];
    if (!(Math.abs(partial) < 1)) return undefined;
    const lower = phi.slice(0, k);
    if (partial)
      for (let j = 0; j < k; j++) lower[j] = (phi[j] + partial * phi[k - 1 - j]) / (1 - partial * partial);
    orders.unshift(lower);
  }
  return orders;
}

/** At lags 0 to `last`, for shocks of variance one. Undefined unless the AR part is stationary. */
function autocovariances(ar: number[], ma: number[], last: number) {
  const orders = lowerOrders(ar);
  if (!orders) return undefined;
  const ofAr = new Float64Array(last + ma.length + 1).fill(1, 0, 1);
  for (let k = 1; k < orders.length; k++) ofAr[0] /= 1 - orders[k][k - 1] ** 2;
  for (let k = 1; k < ofAr.length; k++) {
    const phi = orders[Math.min(k, ar.length)];
    for (let j = 0; j < phi.length; j++) ofAr[k] += phi[j] * ofAr[k - 1 - j];
  }
  const theta = [1, ...ma];
  const gamma = new Float64Array(last + 1);
  for (let i = 0; i < theta.length; i++)
    for (let j = 0; theta[i] && j < theta.length; j++)
      for (let k = 0; theta[j] && k <= last; k++) gamma[k] += theta[i] * theta[j] * ofAr[Math.abs(k + i - j)];
  return gamma;
}

/**
 * The exact Kalman filter of a stationary ARMA process, by Chandrasekhar's recursions (Morf, Sidhu and Kailath, 1974),
 * which cost O(r) a step where updating the covariance costs O(r²). The state holds the next r forecasts.
 * Gives each column's forecasts for `steps` steps, which may run past its end, and their variances over σ².
 * For each step past the end, `gains` holds the covariances of its error with the next r values.
 */
export function filterArma(ar: number[], ma: number[], columns: Float64Array[], steps: number) {
  const r = Math.max(ar.length, ma.length, 1);
  const gamma = autocovariances(ar, ma, r);
  if (!gamma) return undefined;
  const lags = ar.map((_, j) => j + 1).filter((lag) => ar[lag - 1]);
  // States slide along their arrays, so that a transition only adds an entry.
  const extend = (state: Float64Array, at: number) => {
    for (let j = 0; j < lags.length; j++) state[at] += ar[lags[j] - 1] * state[at - lags[j]];
  };
  const forecasts = columns.map(() => new Float64Array(steps + r));
  const variances = new Float64Array(steps);
  const gains: Float64Array[] = [];
  const gain = gamma.slice(1);
  const change = new Float64Array(steps + r);
  change.set(gain);
  let variance = gamma[0];
  let settled = false;
  for (let t = 0; t < steps; t++) {
    variances[t] = variance;
    if (t >= columns[0].length) gains.push(gain.slice());
    for (let c = 0; c < columns.length; c++) {
      const state = forecasts[c];
      extend(state, t + r);
      if (t >= columns[c].length) continue;
      const weight = (columns[c][t] - state[t]) / variance;
      for (let i = 0; i < r; i++) state[t + 1 + i] += weight * gain[i];
    }
    if (settled) continue;
    extend(change, t + r);
    const partial = change[t] / variance;
    let size = 0;
    for (let i = 0; i < r; i++) {
      const moved = change[t + 1 + i];
      size += Math.abs((change[t + 1 + i] = moved - partial * gain[i]));
      gain[i] -= partial * moved;
    }
    variance *= 1 - partial * partial;
    settled = size < 1e-9;
  }
  return { forecasts, variances, gains };
}
