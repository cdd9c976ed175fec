import { messageOf } from "../../runtime/errors";
import { MOST_STEPS_AHEAD } from "../../runtime/forecast/file";
import { effortFor, type Effort } from "../evaluate/plan";
import { kindOfForecaster } from "../registry";
import type { ForecastJob } from "../types";
import { calendarOf, commonest, findSpacing, isRegular, type Spacing } from "./frequency";
import { leftOutNote } from "./job";
import { knownFuture, prepareSeries, requestForFuture, type Series } from "./prepare";
import { readSeries, type RawSeries, type Reader } from "./read";

/** One series' work. It holds its own data, so a worker reads no table. */
export interface SeriesTask {
  name: string;
  /** One of these two is set. */
  series?: Series;
  error?: string;
  horizon: number;
  effort: Effort;
  /** About the whole table. */
  tableNotes: string[];
}

/** With fewer times, an even spacing may be chance. */
const FEWEST_FOR_OWN_SPACING = 6;

type Prepared = Pick<SeriesTask, "name" | "series" | "error">;

function attempt(job: ForecastJob, raw: RawSeries, spacing: Spacing): Prepared {
  try {
    return { name: raw.name, series: prepareSeries(job, raw, spacing) };
  } catch (error) {
    return { name: raw.name, error: messageOf(error) };
  }
}

export async function listTasks(job: ForecastJob, read: Reader): Promise<SeriesTask[]> {
  const { all, type, notes } = await readSeries(job, read);
  const times = all.map((raw) => Float64Array.from(new Set(raw.times)).sort());
  const shared = findSpacing(times, type);

  function spacingOf(own: Float64Array) {
    if (all.length === 1 || own.length < FEWEST_FOR_OWN_SPACING) return shared;
    const spacing = findSpacing([own], type);
    return isRegular(own, spacing) ? spacing : shared;
  }

  const prepared = all.map((raw, at) => attempt(job, raw, spacingOf(times[at])));
  const given =
    job.regressors.length > 0 &&
    commonest(prepared.flatMap(({ series }) => (series ? knownFuture(series) : [])));
  const horizon = job.horizon ?? Math.min(given || calendarOf(shared, job.time).horizon, MOST_STEPS_AHEAD);
  const mayLeaveOut = job.regressors.length > 0 && kindOfForecaster(job.model).canDoWithoutRegressors;

  function withFallback(first: Prepared, at: number): Prepared {
    const reason = mayLeaveOut && (first.series ? requestForFuture(job, first.series, horizon) : first.error);
    if (!reason) return first;
    const plain = attempt({ ...job, regressors: [] }, { ...all[at], regressors: [] }, spacingOf(times[at]));
    plain.series?.notes.push(leftOutNote(reason));
    return plain;
  }

  return prepared.map((each, at) => ({
    ...withFallback(each, at),
    horizon,
    effort: effortFor(job, at, all.length),
    tableNotes: notes,
  }));
}
