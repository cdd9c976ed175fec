import { messageOf } from "../../runtime/errors";
import { MAX_STEPS_AHEAD, type ForecasterFile } from "../../runtime/forecast/file";
import { effortFor, type Effort } from "../evaluate/plan";
import { kindOfForecaster } from "../registry";
import type { ForecastJob } from "../types";
import { calendarOf, commonest } from "./frequency";
import { findGrids, type Grid } from "./grid";
import { leftOutNote } from "./job";
import { knownFuture, prepareSeries, requestForFuture, type Series } from "./prepare";
import { readSeries, type RawSeries, type Reader } from "./read";
import { averagingWarning, fillingWarning, gatheringNotes } from "./table-notes";
import { totalOf } from "./total";

/** One series' work. It holds its own data, so a worker reads no table. */
export interface SeriesTask {
  name: string;
  /** One of these two is set. */
  series?: Series;
  error?: string;
  horizon: number;
  effort: Effort;
  /** Set for the sum of the other series. */
  isTotal?: boolean;
  /** About the whole table. */
  table: Pick<ForecasterFile, "gaps" | "sharesEnd"> & { notes: string[]; warning?: string };
}

type Prepared = Pick<SeriesTask, "name" | "series" | "error">;

function attempt(job: ForecastJob, raw: RawSeries, grid: Grid): Prepared {
  try {
    return { name: raw.name, series: prepareSeries(job, raw, grid) };
  } catch (error) {
    return { name: raw.name, error: messageOf(error) };
  }
}

export async function listTasks(job: ForecastJob, read: Reader): Promise<SeriesTask[]> {
  const table = await readSeries(job, read);
  const { all, shared, grids, sharesEnd, notes } = findGrids(job, table.all, table.clock);
  const prepared = all.map((raw, at) => attempt(job, raw, grids[at]));
  const given =
    job.regressors.length > 0 &&
    commonest(prepared.flatMap(({ series }) => (series ? knownFuture(series) : [])));
  const horizon = job.horizon ?? Math.min(given || calendarOf(shared, job.time).horizon, MAX_STEPS_AHEAD);
  const mayLeaveOut = job.regressors.length > 0 && kindOfForecaster(job.model).canDoWithoutRegressors;

  function withFallback(first: Prepared, at: number): Prepared {
    const reason = mayLeaveOut && (first.series ? requestForFuture(job, first.series, horizon) : first.error);
    if (!reason) return first;
    const plain = attempt({ ...job, regressors: [] }, { ...all[at], regressors: [] }, grids[at]);
    plain.series?.notes.push(leftOutNote(reason));
    return plain;
  }

  const parts = prepared.map(withFallback);
  const series = parts.flatMap((part) => part.series ?? []);
  const isInterpolated = series.some(({ isFilled }) => isFilled.includes(1));
  const about: SeriesTask["table"] = {
    // A forecaster that filled nothing can stay within what every release reads.
    gaps: job.gaps ?? (isInterpolated || job.every ? "interpolate" : "carry"),
    sharesEnd,
    notes: [...table.notes, ...notes, ...gatheringNotes(job, series)],
    warning: averagingWarning(job, series) ?? fillingWarning(job, series),
  };
  const tasks = parts.map((part, at) => ({
    ...part,
    horizon,
    effort: effortFor(job, at, all.length),
    table: about,
  }));
  if (!job.total || !job.series || series.length === 0) return tasks;
  const total = totalOf(
    series,
    all.map(({ name }) => name),
  );
  return [...tasks, { ...total, horizon, effort: effortFor(job, 0, 1), isTotal: true, table: about }];
}
