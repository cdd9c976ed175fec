import { finite } from "../../numeric/finite";
import { InputError } from "../../runtime/errors";
import type { SeriesModel } from "../../runtime/forecast/file";
import { adjustmentNotes } from "../adjust/notes";
import type { Training } from "../kind";
import { requestForFuture, type Series } from "../series/prepare";
import type { SeriesTask } from "../series/tasks";
import type { ForecastJob, HorizonScores, SeriesBacktest, SeriesReport } from "../types";
import { compare, runBacktest, type Backtest, type Compared } from "./backtest";
import { fitWindow, projectWindow, type WindowFit } from "./fit-window";
import type { Effort } from "./plan";
import { boundsOf, scoresOf } from "./scores";

export interface SeriesOutcome {
  model: SeriesModel;
  report: SeriesReport;
  oneStep: Compared;
  tested?: Pick<Backtest, "overall" | "horizons">;
}

const FAN_LEVELS = [0.8, 0.5];

/** Rounds numbers that are only drawn, to keep the report small. */
const rounded = (values: ArrayLike<number>) => Array.from(values, (value) => Number(value.toPrecision(8)));

export const comparedScores = ({ model, naive }: Compared) => ({
  metrics: scoresOf(model),
  baseline: scoresOf(naive),
});

export const horizonScores = (horizons: Compared[]): HorizonScores[] =>
  horizons
    .map((each, step) => ({ horizon: step + 1, count: each.model.count, ...comparedScores(each) }))
    .filter(({ count }) => count > 0);

function oneStepTotals({ values, isFilled }: Series, { inSample, naive, scale }: WindowFit): Compared {
  const pairs = [];
  for (const [at, actual] of values.entries()) {
    if (isFilled[at] || !Number.isFinite(inSample[at] + naive.inSample[at])) continue;
    pairs.push({
      model: { actual, scale, forecast: inSample[at] },
      naive: { actual, scale, forecast: naive.inSample[at] },
    });
  }
  return compare(pairs);
}

function backtestReport({ fits, forecasts, overall, horizons }: Backtest, effort: Effort): SeriesBacktest {
  return {
    origins: forecasts.length,
    fits,
    ...comparedScores(overall),
    horizons: effort.keepsHorizons ? horizonScores(horizons) : undefined,
    forecasts: forecasts.slice(-Math.ceil(effort.keptForecasts / horizons.length)),
  };
}

function historyReport({ values, isFilled }: Series, inSample: Float64Array, start: number) {
  return {
    start,
    values: [...values.subarray(start)],
    fitted: rounded(inSample.subarray(start)).map(finite),
    filled: [...isFilled.subarray(start)].flatMap((is, at) => (is ? start + at : [])),
  };
}

/** Fits, forecasts and back-tests one series. */
export async function runSeries(
  job: ForecastJob,
  { series, error, horizon, effort }: SeriesTask,
  fitRegression: Training["fitRegression"],
): Promise<SeriesOutcome> {
  if (!series) throw new InputError(error);
  const request = requestForFuture(job, series, horizon);
  if (request) throw new InputError(request);
  const { name, axis, frequency, fillPeriod, values, regressors } = series;
  const { length } = values;
  const setting = { job, series, horizon, fitRegression };
  const fit = await fitWindow(setting, 0, length);
  const { fitted, description, coefficients, candidates, periods, spikes, events } = fit;
  const { projection, ...forecast } = projectWindow(setting, fitted, {
    origin: 0,
    from: 0,
    to: length,
    steps: horizon,
  });
  const notes = [...series.notes, ...(fit.notes ?? []), ...adjustmentNotes(series, fit, projection)];
  const tested = effort.isTested ? await runBacktest(setting, effort, fit, notes) : undefined;
  const backtest = tested && backtestReport(tested, effort);
  const oneStep = oneStepTotals(series, fit);
  const start = Math.max(
    0,
    Math.min(length - effort.keptValues, (backtest?.forecasts[0].start ?? length) - horizon),
  );
  const bands = FAN_LEVELS.filter((level) => level < job.level).map((level) => {
    const { lower, upper } = boundsOf(projection, level);
    return { level, lower: rounded(lower), upper: rounded(upper) };
  });
  return {
    model: {
      name,
      axis,
      fillPeriod,
      records: series.records,
      fitted,
      values: [...values],
      regressors: fit.ignoresRegressors ? [] : regressors.map((each) => [...each]),
    },
    report: {
      name,
      description,
      axis,
      frequency,
      periods,
      length,
      coefficients,
      candidates,
      spikes,
      events,
      history: historyReport(series, fit.inSample, start),
      forecast,
      bands,
      inSample: scoresOf(oneStep.model),
      backtest,
      notes,
    },
    oneStep,
    tested: tested && { overall: tested.overall, horizons: tested.horizons },
  };
}
