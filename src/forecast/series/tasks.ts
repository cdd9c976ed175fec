import { messageOf } from "../../runtime/errors";
import { MOST_STEPS_AHEAD } from "../../runtime/forecast/file";
import { effortFor, type Effort } from "../evaluate/plan";
import { kindOfForecaster } from "../registry";
import type { ForecastJob } from "../types";
import { calendarOf, commonest, findSpacing, isRegular } from "./frequency";
import { knownFuture, prepareSeries, requestForFuture, type Series } from "./prepare";
import { readSeries, type Reader } from "./read";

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

export async function listTasks(job: ForecastJob, read: Reader): Promise<SeriesTask[]> {
  const { all, type, notes } = await readSeries(job, read);
  const times = all.map((raw) => Float64Array.from(new Set(raw.times)).sort());
  const shared = findSpacing(times, type);

  function spacingOf(own: Float64Array) {
    if (all.length === 1 || own.length < FEWEST_FOR_OWN_SPACING) return shared;
    const spacing = findSpacing([own], type);
    return isRegular(own, spacing) ? spacing : shared;
  }

  const prepared = all.map((raw, at) => {
    try {
      return { name: raw.name, series: prepareSeries(job, raw, spacingOf(times[at])) };
    } catch (error) {
      return { name: raw.name, error: messageOf(error) };
    }
  });
  const given =
    job.regressors.length > 0 &&
    commonest(prepared.flatMap(({ series }) => (series ? knownFuture(series) : [])));
  const horizon = job.horizon ?? Math.min(given || calendarOf(shared, job.time).horizon, MOST_STEPS_AHEAD);
  if (kindOfForecaster(job.model).canDoWithoutRegressors) {
    const [request] = prepared.flatMap(
      ({ series }) => (series && requestForFuture(job, series, horizon)) ?? [],
    );
    if (request) {
      const plain = await listTasks({ ...job, regressors: [], future: undefined }, read);
      const note = `The regressors were left out. ${request}`;
      return plain.map((task) => ({ ...task, tableNotes: [...task.tableNotes, note] }));
    }
  }
  return prepared.map((each, at) => ({
    ...each,
    horizon,
    effort: effortFor(job, at, all.length),
    tableNotes: notes,
  }));
}
