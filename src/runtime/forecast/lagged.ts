import { check, isListOf, isSize, lookUp } from "../checks";
import { numberColumn } from "../column";
import { InputError } from "../errors";
import type { ModelFile } from "../format";
import { inverseTransforms } from "../linear/transforms";
import { applyToRows, unscale } from "../predict";
import { preparePredictor } from "../predictors";
import { normalProjection, type History, type Projector } from "./projection";

export const transforms = { none: (y: number) => y, log: Math.log, log1p: Math.log1p, sqrt: Math.sqrt };

/** An earlier value of the series or of regressor `x`; a wave; or, with neither `lag` nor `period`, time. */
export interface Factor {
  lag?: number;
  x?: number;
  period?: number;
  cosine?: boolean;
  /** 0 stands for log(1 + v). It and fractional powers act on |v| and keep the sign. */
  power?: number;
}

/** A product. With no factor it is the intercept. */
export type Term = Factor[];

/** Has `coefficients`, or a `model` whose features are named by the places of their terms. */
export interface Equation {
  terms: Term[];
  /** The value this many steps back is taken from the response and from each of its lags. */
  anchor?: number;
  coefficients?: number[];
  model?: ModelFile;
}

export interface FittedLagged {
  kind: "lagged";
  transform: keyof typeof transforms;
  /** One for each step ahead. The last serves all later steps, fed with earlier forecasts. */
  equations: Equation[];
  /** Of the transformed response, at each step ahead. Past the last they grow as a random walk's. */
  deviations: number[];
  /** Keeps forecasts within one range of the history's range, as powers fed back can explode. */
  bounded?: boolean;
}

export function termAt(term: Term, { values, regressors, offset }: History, t: number, base: number) {
  let product = 1;
  for (const { lag, x, period, cosine, power = 1 } of term) {
    let v = offset + t + 1;
    if (lag !== undefined) v = x === undefined ? values[t - lag] - base : regressors[x]?.[t - lag];
    else if (period) v = (cosine ? Math.cos : Math.sin)((2 * Math.PI * v) / period);
    if (power === 1) product *= v;
    else if (isSize(power)) product *= v ** power;
    else product *= Math.sign(v) * (power ? Math.abs(v) ** power : Math.log1p(Math.abs(v)));
  }
  return product;
}

/** How many values of history an equation reads. */
export const reachOf = ({ terms, anchor = 0 }: Equation) =>
  terms.flat().reduce((most, { lag = 0 }) => Math.max(most, lag), anchor);

/** Gives the equation's value at time `t` of a transformed series. */
export function prepareEquation({ terms, anchor, coefficients, model }: Equation) {
  check(model || coefficients?.length === terms.length, "its lagged regression is incomplete");
  const predictor = model && preparePredictor(model);
  return (series: History, t: number) => {
    const base = anchor ? series.values[t - anchor] : 0;
    if (!predictor)
      return terms.reduce((sum, term, j) => sum + coefficients![j] * termAt(term, series, t, base), base);
    const row = model.features.map(({ name }) => numberColumn(name, [termAt(terms[+name], series, t, base)]));
    return base + unscale(model.targets, applyToRows(model.features, row, predictor, 1).outputs)[0];
  };
}

export const projectLagged: Projector<FittedLagged> = (fitted, history, horizon) => {
  const { equations, deviations, transform } = fitted;
  check(
    isListOf(equations, (each) => isListOf((each as Equation)?.terms, Array.isArray)) &&
      isListOf(deviations, Number.isFinite) &&
      equations.length * deviations.length,
    "its lagged regression is incomplete",
  );
  const n = history.values.length;
  const needed = Math.max(...equations.map((equation, step) => reachOf(equation) - step));
  if (n < needed) throw new InputError(`The model needs at least ${needed} values of history.`);
  const known = history.values.map(lookUp(transforms, transform, "transform"));
  const low = known.reduce((a, b) => Math.min(a, b), Infinity);
  const high = known.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!(low > -Infinity))
    throw new InputError(
      `The history has values too low for ${transform}. Fit again without that transform.`,
    );

  const values = new Float64Array(n + horizon);
  values.set(known);
  const series = { ...history, values };
  const steps = equations.map(prepareEquation);
  for (let step = 0; step < horizon; step++) {
    const value = (steps[step] ?? steps.at(-1))(series, n + step);
    values[n + step] = fitted.bounded ? Math.min(2 * high - low, Math.max(2 * low - high, value)) : value;
  }
  const scores = values.slice(n);
  const { quantile } = normalProjection(
    scores,
    scores.map(
      (_, step) => deviations[step] ?? deviations.at(-1)! * Math.sqrt((step + 1) / deviations.length),
    ),
  );
  const back = inverseTransforms[transform];
  const mean = scores.map(back);
  if (!mean.every(Number.isFinite))
    throw new InputError(
      "The forecast is not finite. Give every regressor's future values, or use fewer lags.",
    );
  return { mean, quantile: (p) => quantile(p).map(back) };
};
