import { InputError, plural } from "../../runtime/errors";
import {
  prepareEquation,
  reachOf,
  termAt,
  transforms,
  type Equation,
  type FittedLagged,
} from "../../runtime/forecast/lagged";
import type { History } from "../../runtime/forecast/projection";
import { inverseTransforms } from "../../runtime/linear/transforms";
import type { Training } from "../kind";
import type { LagParams } from "./schema";
import { equationOf } from "./terms";

/** The series as the equations see it, and the equations to fit, with a note for each fallback. */
export function planLags(params: LagParams, training: Training, rowsNeeded: (equation: Equation) => number) {
  const notes: string[] = [];
  let { transform } = params;
  if (!training.values.map(transforms[transform]).every(Number.isFinite)) {
    notes.push(`The series has values too low for ${transform}, so it was fitted without a transform.`);
    transform = "none";
  }
  let series: History = {
    values: training.values.map(transforms[transform]),
    regressors: params.regressorLags === undefined ? [] : training.regressors.map(({ values }) => values),
    offset: 0,
  };
  if (params.backcast) series = withBackcast(series);

  const steps = params.strategy === "direct" ? training.horizon : 1;
  const equationsFor = (periods: number[]) =>
    Array.from({ length: steps }, (_, step) => equationOf(params, periods, series.regressors.length, step));
  const lacking = (equations: Equation[]) =>
    Math.max(...equations.map((equation) => reachOf(equation) + rowsNeeded(equation))) - series.values.length;

  const periods = [...training.periods];
  const isSeasonal = Boolean(params.seasonalLags || params.fourier);
  if (params.fourier && periods.length === 0)
    notes.push("The series has no season, so it got no Fourier terms.");
  while (isSeasonal && periods.length > 0 && lacking(equationsFor(periods)) > 0)
    notes.push(`The series is too short for the season of ${periods.pop()}, which was left out.`);
  const equations = equationsFor(periods);
  const [has, lacks] = [training.values.length, lacking(equations)];
  if (lacks > 0)
    throw new InputError(
      `These lags and terms need at least ${plural(has + lacks, "value")}, but the series has ${has}. Use fewer${steps > 1 ? ", or the recursive strategy" : ""}.`,
    );
  return { series, transform, equations, notes };
}

/** Puts a weighted mean of the first two values before them. */
function withBackcast({ values, regressors }: History): History {
  const extend = (x: Float64Array) => Float64Array.from([(2 * x[0] + (x[1] ?? x[0])) / 3, ...x]);
  return { values: extend(values), regressors: regressors.map(extend), offset: -1 };
}

/** The lag matrix and its response, for every time before `end` that has all its lags. */
export function lagMatrix(equation: Equation, series: History, end = series.values.length) {
  const first = reachOf(equation);
  const { anchor } = equation;
  const bases = new Float64Array(end - first).map((_, row) =>
    anchor ? series.values[first + row - anchor] : 0,
  );
  return {
    columns: equation.terms.map((term) => {
      const column = new Float64Array(bases.length);
      for (let row = 0; row < column.length; row++)
        column[row] = termAt(term, series, first + row, bases[row]);
      return column;
    }),
    y: bases.map((base, row) => series.values[first + row] - base),
  };
}

export function inSampleOf({ equations: [first], transform }: FittedLagged, series: History) {
  const [valueAt, reach] = [prepareEquation(first), reachOf(first)];
  return series.values
    .map((_, t) => (t < reach ? NaN : inverseTransforms[transform](valueAt(series, t))))
    .slice(-series.offset);
}
