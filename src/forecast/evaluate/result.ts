import { plural } from "../../runtime/errors";
import { FORECASTER_FORMAT } from "../../runtime/forecast/file";
import type { FittedForecaster } from "../../runtime/forecast/projectors";
import { changesMeaning } from "../../runtime/reading/format";
import { commonest } from "../series/frequency";
import type { SeriesTask } from "../series/tasks";
import type { ForecasterFile, ForecastJob, ForecastResult } from "../types";
import { withTotal } from "./total";
import type { Compared } from "./backtest";
import { comparedScores, horizonScores, type SeriesOutcome } from "./run-series";
import { sumTotals } from "./scores";

export type Settled = { task: SeriesTask; outcome?: SeriesOutcome; error?: string };

const pool = (list: Compared[]): Compared => ({
  model: sumTotals(list.map(({ model }) => model)),
  naive: sumTotals(list.map(({ naive }) => naive)),
});

function notesOf(job: ForecastJob, tasks: Settled[]): string[] {
  const count = (holds: (each: Settled) => unknown) => tasks.filter(holds).length;
  const all = plural(tasks.length, "series", "series");
  const waiting = count(({ outcome, error }) => !outcome && !error);
  const sampled = count(({ task }) => task.effort.isTested);
  const { notes, warning } = tasks[0].task.table;
  const tidied = count(({ task }) => task.series?.notes.some((note) => !notes.includes(note)));
  const cut = count(({ outcome }) => {
    const backtest = outcome?.report.backtest;
    return backtest && backtest.forecasts.length < backtest.origins;
  });
  return [
    ...(warning ? [warning] : []),
    ...notes,
    waiting > 0 && `${waiting} of the ${all} have not been fitted.`,
    tasks.length > 1 &&
      tidied > 0 &&
      `The rows of ${tidied} of the ${all} needed ${job.every ? "trimming" : "sorting, merging"} or filling${job.regressors.length > 0 ? ", or lacked regressors" : ""}; see each one's notes.`,
    sampled > 0 &&
      sampled < tasks.length &&
      `To save time, ${sampled} of the ${all} are back-tested. Set the number of origins to test them all.`,
    cut > 0 && "The scores cover every origin, but the back-test's tables and plots keep only the latest.",
    sampled > 0 &&
      tasks.some(({ task }) => task.series?.regressors.length) &&
      "The back-test is given the regressors' true values, so it leaves out the error of forecasting them.",
  ].filter((note) => note !== false);
}

/** A reader of version 1 lacks these kinds, or would give a blend other intervals. */
const needsVersion2 = ({ kind }: FittedForecaster) => ["adjusted", "croston", "blend"].includes(kind);

function fileOf(
  job: ForecastJob,
  task: SeriesTask,
  outcomes: SeriesOutcome[],
  total?: string,
): ForecasterFile {
  const { model, value, time, series, level, repeats = "mean", reading } = job;
  const { horizon, table } = task;
  const { gaps, sharesEnd } = table;
  const { every, format, isLocal, dayOffset } = outcomes[0].model.axis;
  const readsAnew = every || format || isLocal || dayOffset !== undefined || changesMeaning(reading);
  const fitsAnew = outcomes.some(({ model }) => needsVersion2(model.fitted));
  const regressors = outcomes.some((outcome) => outcome.model.regressors.length > 0) ? job.regressors : [];
  return {
    format: FORECASTER_FORMAT,
    version: readsAnew || gaps === "interpolate" || sharesEnd || total || fitsAnew ? 2 : 1,
    model,
    columns: { value, time, series, regressors },
    horizon,
    level,
    gaps,
    repeats,
    sharesEnd,
    total,
    reading,
    series: outcomes.map((outcome) => outcome.model),
  };
}

/** The report and the exported file, of the series done so far. */
export function resultOf(job: ForecastJob, settled: Settled[]): ForecastResult {
  const { horizon, table } = settled[0].task;
  const tasks = settled.filter(({ task }) => !task.isTotal);
  const all = withTotal(settled);
  const total = all.find(({ task, outcome }) => task.isTotal && outcome)?.task.name;
  const outcomes = all.flatMap(({ outcome }) => outcome ?? []);
  const parts = tasks.flatMap(({ outcome }) => outcome ?? []);
  const tested = parts.flatMap((outcome) => outcome.tested ?? []);
  const series = outcomes.map(({ report }) => report);
  const failures = all.flatMap(({ task, error }) => (error ? { series: task.name, error } : []));
  const scored =
    tested.length > 0 ? tested.map(({ overall }) => overall) : parts.map(({ oneStep }) => oneStep);
  const periods = commonest(series.map((each) => each.periods.join()));
  const lead = tasks.length > 1 ? `No series could be forecast. "${tasks[0].task.name}": ` : "";
  return {
    model: outcomes.length > 0 ? fileOf(job, tasks[0].task, outcomes, total) : undefined,
    report: {
      model: job.model,
      value: job.value,
      frequency: commonest(series.map((each) => each.frequency)) ?? "",
      periods: periods ? periods.split(",").map(Number) : [],
      horizon,
      level: job.level,
      scoredOn: tested.length === 0 || job.backtest.kind === "none" ? "one-step" : job.backtest.kind,
      scoredSeries: scored.length,
      ...comparedScores(pool(scored)),
      coefficients: tasks.length === 1 ? series[0]?.coefficients : undefined,
      notes: notesOf(job, tasks),
      total,
      warning: table.warning,
      failures,
      failure: tasks.every(({ error }) => error) ? lead + failures[0].error : undefined,
      horizons: horizonScores(
        Array.from({ length: horizon }, (_, step) => pool(tested.map(({ horizons }) => horizons[step]))),
      ),
      series,
    },
  };
}
