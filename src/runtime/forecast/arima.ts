import { check, isListOf, isSize } from "../checks";
import { InputError } from "../errors";
import { filterArma } from "./arma-filter";
import { normalProjection, type Projector } from "./projection";

/** Differences of y − β·x, less `constant`, follow an ARMA process. Seasonal factors are multiplied out. */
export interface FittedArima {
  kind: "arima";
  ar: number[];
  ma: number[];
  /** The lag of each difference taken. */
  differences: number[];
  constant: number;
  beta: number[];
  sigma: number;
  /** Whether y is the logarithm of the series. */
  log: boolean;
}

export const difference = (values: Float64Array, lag: number) =>
  values.subarray(lag).map((value, t) => value - values[t]);

export const projectArima: Projector<FittedArima> = (fitted, { values, regressors }, horizon) => {
  const { ar, ma, differences, constant, beta, sigma, log } = fitted;
  check(
    [ar, ma, beta, [constant, sigma]].every((list) => isListOf(list, Number.isFinite)) &&
      isListOf(differences, isSize) &&
      beta.length <= regressors.length,
    "its ARIMA model is incomplete",
  );
  const needed = differences.reduce((sum, lag) => sum + lag, 0);
  if (values.length < needed) throw new InputError(`The model needs at least ${needed} values of history.`);
  if (log && values.some((value) => value <= 0))
    throw new InputError("The model takes logarithms, so its history must be above zero.");
  const outside = (t: number) => beta.reduce((sum, weight, j) => sum + weight * regressors[j][t], 0);
  let rest: Float64Array = values.map((value, t) => (log ? Math.log(value) : value) - outside(t));
  const stages = differences.map((lag) => {
    const before = rest;
    rest = difference(rest, lag);
    return before.subarray(-lag);
  });
  const n = rest.length;
  const filtered = filterArma(ar, ma, [rest.map((value) => value - constant)], n + horizon);
  check(filtered, "its ARIMA model is not stationary");
  const integrate = (path: Float64Array, fromHistory: boolean) => {
    for (let stage = stages.length - 1; stage >= 0; stage--) {
      const lag = differences[stage];
      for (let h = 0; h < path.length; h++)
        path[h] += h >= lag ? path[h - lag] : fromHistory ? stages[stage][h] : 0;
    }
    return path;
  };
  const ahead = filtered.forecasts[0].subarray(n, n + horizon).map((value) => value + constant);
  const mean = integrate(ahead, true).map((value, h) => value + outside(values.length + h));

  // Future one-step errors are independent, so the squares of their effects add up.
  const variances = new Float64Array(horizon);
  filtered.gains.forEach((gain, step) => {
    const variance = filtered.variances[n + step];
    const effect = Float64Array.from({ length: horizon - step }, (_, h) => (h ? gain[h - 1] : variance));
    for (let h = gain.length + 1; h < effect.length; h++)
      effect[h] = ar.reduce((sum, phi, j) => sum + phi * effect[h - 1 - j], 0);
    integrate(effect, false).forEach((value, h) => (variances[step + h] += (value * value) / variance));
  });
  const normal = normalProjection(
    mean,
    variances.map((variance) => sigma * Math.sqrt(variance)),
  );
  return log ? { mean: mean.map(Math.exp), quantile: (p) => normal.quantile(p).map(Math.exp) } : normal;
};
