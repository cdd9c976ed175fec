import { categoriesOf } from "../../runtime/coerce";
import { columnLength, type Column, type NumericColumn } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import { isMoment } from "../../runtime/reading/format";
import type { ForecastJob } from "../types";
import { findClock, onClock, type Clock } from "./clock";
import { readTimes } from "./read-times";

export type Reader = (table: string, column: string) => Promise<Column>;

/** The rows of one series, in the table's order. */
export interface RawSeries {
  name: string;
  times: number[];
  values: number[];
  regressors: number[][];
}

async function readTable(
  job: ForecastJob,
  read: Reader,
  table: string,
  seriesColumn?: string,
  format?: string,
) {
  const regressors: Float64Array[] = [];
  for (const name of job.regressors) regressors.push(((await read(table, name)) as NumericColumn).values);
  return {
    regressors,
    times: job.time ? readTimes(await read(table, job.time), job.offsets?.[table], format) : undefined,
    names: seriesColumn ? categoriesOf(await read(table, seriesColumn)) : undefined,
  };
}

/** The table's series in the order that they first appear, each followed by its rows of the future table. */
export async function readSeries(job: ForecastJob, read: Reader) {
  const value = (await read(job.table, job.value)) as NumericColumn;
  const { regressors, times, names } = await readTable(job, read, job.table, job.series);
  const { clock, note } = times
    ? findClock(job, times, names?.codes)
    : { clock: { type: "integer" } as Clock };
  const moments = times && onClock(times, clock);
  const all = new Map<string, RawSeries>();
  let unplaced = 0;
  for (let row = 0; row < columnLength(value); row++) {
    const name = names ? names.levels[names.codes[row]] : job.value;
    if (name === undefined || (moments && !Number.isFinite(moments[row]))) {
      unplaced++;
      continue;
    }
    if (!all.has(name)) all.set(name, { name, times: [], values: [], regressors: regressors.map(() => []) });
    const series = all.get(name)!;
    series.times.push(moments ? moments[row] : series.times.length + 1);
    series.values.push(value.values[row]);
    regressors.forEach((column, index) => series.regressors[index].push(column[row]));
  }
  const keys = [job.time, job.series].flatMap((name) => (name ? `"${name}"` : [])).join(" or ");
  if (all.size === 0) throw new InputError(`Every row lacks ${keys}. Choose another column.`);
  if (job.future) await addFuture(job, read, all, clock);
  const notes = unplaced > 0 ? [`Left out ${plural(unplaced, "row")} without ${keys}.`] : [];
  return { all: [...all.values()], clock, notes: note ? [...notes, note] : notes };
}

async function addFuture(job: ForecastJob, read: Reader, all: Map<string, RawSeries>, clock: Clock) {
  const seriesColumn = job.futureIsShared ? undefined : job.series;
  const { regressors, times, names } = await readTable(job, read, job.future!, seriesColumn, clock.format);
  if (times && isMoment(times.type) !== isMoment(clock.type))
    throw new InputError(`"${job.time}" holds dates in one table and numbers in the other. Make them alike.`);
  const moments = times && onClock(times, clock);
  const lastTimes = new Map(
    [...all.values()].map((series) => [series, series.values.findLastIndex(Number.isFinite) + 1]),
  );
  for (let row = 0; row < regressors[0].length; row++) {
    if (moments && !Number.isFinite(moments[row])) continue;
    for (const series of names ? [all.get(names.levels[names.codes[row]])] : all.values()) {
      if (!series) continue;
      lastTimes.set(series, lastTimes.get(series)! + 1);
      series.times.push(moments ? moments[row] : lastTimes.get(series)!);
      series.values.push(NaN);
      regressors.forEach((column, index) => series.regressors[index].push(column[row]));
    }
  }
}
