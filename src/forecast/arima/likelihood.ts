import { Cholesky } from "../../numeric/cholesky";
import { filterArma } from "../../runtime/forecast/arma-filter";
import { expand, signOf, type Factors } from "./polynomials";

/** A differenced series, with its regression by ordinary least squares already taken out. */
export interface Problem {
  residuals: Float64Array;
  columns: Float64Array[];
  ordinary: Float64Array;
  period: number;
}

/** Half the log of the mean squared error, with the values and errors before the start taken as zero. */
export function conditionalCost(factors: Factors, { residuals, period }: Problem, scratch: Float64Array) {
  const n = residuals.length;
  scratch.set(residuals);
  factors.forEach((values, factor) => {
    const stride = factor < 2 ? 1 : period;
    const size = values.length;
    // In place, a backward pass multiplies by a factor and a forward pass divides by it.
    const direction = signOf(factor);
    for (let t = direction > 0 ? 0 : n - 1; size > 0 && t >= 0 && t < n; t += direction) {
      let value = scratch[t];
      for (let j = 0, at = t - stride; j < size && at >= 0; j++, at -= stride)
        value -= values[j] * scratch[at];
      scratch[t] = value;
    }
  });
  let squares = 0;
  for (let t = 0; t < n; t++) squares += scratch[t] * scratch[t];
  return 0.5 * Math.log(squares / n);
}

/** The exact likelihood, with σ² and the regression profiled out. `cost` is −log L / n, less a constant. */
export function exactLikelihood(factors: Factors, { residuals, columns, ordinary, period }: Problem) {
  const { ar, ma } = expand(factors, period);
  const n = residuals.length;
  const k = columns.length;
  const series = [...columns, residuals];
  const filtered = filterArma(ar, ma, series, n);
  if (!filtered) return undefined;
  const { forecasts: errors, variances } = filtered;
  series.forEach((values, c) => {
    const into = errors[c];
    for (let t = 0; t < n; t++) into[t] = values[t] - into[t];
  });
  const product = (a: Float64Array, b: Float64Array) => {
    let sum = 0;
    for (let t = 0; t < n; t++) sum += (a[t] * b[t]) / variances[t];
    return sum;
  };
  const gram = [];
  for (let i = 0; i < k; i++)
    for (let j = 0; j < k; j++) gram.push(j > i ? 0 : product(errors[i], errors[j]));
  const normal = new Cholesky(gram, k, 1e-15);
  const left = errors[k];
  const correction = normal.solve(columns.map((_, c) => product(errors[c], left)));
  for (let c = 0; c < k; c++) for (let t = 0; t < n; t++) left[t] -= correction[c] * errors[c][t];

  // One logarithm for many steps, as it costs more than a step of a small model.
  let logDeterminant = 0;
  for (let t = 0, running = 1; t < n; t++) {
    if (!(variances[t] > 0.99)) return undefined; // It is at least one, unless rounding has taken over.
    running *= variances[t];
    if (running < 1e100 && t < n - 1) continue;
    logDeterminant += Math.log(running);
    running = 1;
  }
  const variance = product(left, left) / n;
  return {
    cost: 0.5 * (Math.log(variance) + logDeterminant / n),
    variance,
    beta: correction.map((value, c) => value + ordinary[c]),
    errors: left,
    normal,
  };
}

export type Likelihood = NonNullable<ReturnType<typeof exactLikelihood>>;
