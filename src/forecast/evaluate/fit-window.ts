import { InputError } from "../../runtime/errors";
import type { FittedForecaster } from "../../runtime/forecast/projectors";
import { project } from "../../runtime/forecast/projectors";
import { fitAdjusted, withFloor } from "../adjust/fit-adjusted";
import type { Training } from "../kind";
import { valuesBetween, type Series } from "../series/prepare";
import { fitWalk } from "../simple/walks";
import type { ForecastJob } from "../types";
import { boundsOf, maseScale } from "./scores";

export interface Setting extends Pick<Training, "horizon" | "fitRegression"> {
  job: ForecastJob;
  series: Series;
}

/** Fits to positions `from` up to `to`. The forecaster gets copies, so it can reach nothing later. */
export async function fitWindow({ job, series, horizon, fitRegression }: Setting, from: number, to: number) {
  const values = valuesBetween(series, from, to);
  const regressors = series.regressors.map((column, at) => ({
    name: job.regressors[at],
    values: column.slice(from, to),
  }));
  const training = { values, regressors, horizon, seed: job.seed, fitRegression };
  const fit = await fitAdjusted(job, { seasons: series.seasons, calendar: series.calendar, from }, training);
  const lag = fit.periods[0] < values.length ? fit.periods[0] : 1;
  const naive = fitWalk(values, lag);
  return {
    ...fit,
    from,
    scale: maseScale(values, lag),
    naive: { ...naive, fitted: withFloor(naive.fitted, job, values) },
  };
}

export type WindowFit = Awaited<ReturnType<typeof fitWindow>>;

/** Forecasts `steps` values from position `to` on, reading those from `from`. `origin` is where the fit began. */
export function projectWindow(
  { series, job }: Setting,
  fitted: FittedForecaster,
  { origin, from, to, steps }: Record<"origin" | "from" | "to" | "steps", number>,
) {
  const history = {
    values: valuesBetween(series, from, to),
    offset: from - origin,
    regressors: series.regressors.map((values) => values.slice(from, to + steps)),
  };
  const projection = project(fitted, history, steps);
  const { lower, upper } = boundsOf(projection, job.level);
  if (![projection.mean, lower, upper].every((values) => values.every(Number.isFinite)))
    throw new InputError("The forecast grows without bound. Choose a simpler model, or a shorter horizon.");
  return { projection, mean: [...projection.mean], lower: [...lower], upper: [...upper] };
}
