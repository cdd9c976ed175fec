import { categoriesOf, meansMissing, toNumber } from "../../runtime/coerce";
import { columnLength, type Column, type NumericColumn } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import { DAY, spellDate, type Axis } from "../../runtime/forecast/times";
import { isYearSpan } from "../../runtime/reading/dates";
import type { ForecastJob } from "../types";

export type Reader = (table: string, column: string) => Promise<Column>;

/** The rows of one series, in the table's order. */
export interface RawSeries {
  name: string;
  times: number[];
  values: number[];
  regressors: number[][];
}

const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])?$/;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

function parseTime(text: string, name: string): number {
  if (meansMissing(text)) return NaN;
  const iso = text
    .trim()
    .replace(
      /^([a-z]{3})[a-z]*[-. ]+(\d{4})$/i,
      (_, month, year) => `${year}-${MONTHS.indexOf(month.toLowerCase()) + 1}`,
    );
  try {
    return toNumber(spellDate(iso), { name, type: "timestamp" });
  } catch {
    throw new InputError(
      `"${name}" holds "${text}", which is no time. Use numbers, dates, or text such as 2024-03 or 2024 Q1.`,
    );
  }
}

/** `2001-02`, `2002-03`: months would not keep one ahead of their year. Alone, `2001-02` is a month. */
function areFiscalYears(levels: string[]): boolean {
  const labels = levels.filter((level) => !meansMissing(level));
  return (
    labels.every(isYearSpan) && (labels.length > 1 || labels.some((label) => spellDate(label) === label))
  );
}

function readTimes(column: Column): { type: Axis["type"]; values: Float64Array } {
  const isPacked =
    column.type === "integer" &&
    column.values.every((time) => Number.isNaN(time) || PACKED_DATE.test(`${time}`));
  if (column.type !== "text" && !isPacked)
    return { type: column.type as Axis["type"], values: column.values };
  const { codes, levels } = categoriesOf(column);
  if (areFiscalYears(levels))
    return { type: "integer", values: Float64Array.from(codes, (code) => parseInt(levels[code])) };
  const parsed = levels.map((level) => parseTime(level, column.name));
  const type = parsed.some((time) => time % DAY) ? "timestamp" : "date";
  return { type, values: Float64Array.from(codes, (code) => parsed[code] ?? NaN) };
}

async function readTable(job: ForecastJob, read: Reader, table: string, seriesColumn?: string) {
  const regressors: Float64Array[] = [];
  for (const name of job.regressors) regressors.push(((await read(table, name)) as NumericColumn).values);
  return {
    regressors,
    times: job.time ? readTimes(await read(table, job.time)) : undefined,
    names: seriesColumn ? categoriesOf(await read(table, seriesColumn)) : undefined,
  };
}

/** The table's series in the order that they first appear, each followed by its rows of the future table. */
export async function readSeries(job: ForecastJob, read: Reader) {
  const value = (await read(job.table, job.value)) as NumericColumn;
  const { regressors, times, names } = await readTable(job, read, job.table, job.series);
  const all = new Map<string, RawSeries>();
  let unplaced = 0;
  for (let row = 0; row < columnLength(value); row++) {
    const name = names ? names.levels[names.codes[row]] : job.value;
    if (name === undefined || (times && !Number.isFinite(times.values[row]))) {
      unplaced++;
      continue;
    }
    if (!all.has(name)) all.set(name, { name, times: [], values: [], regressors: regressors.map(() => []) });
    const series = all.get(name)!;
    series.times.push(times ? times.values[row] : series.times.length + 1);
    series.values.push(value.values[row]);
    regressors.forEach((column, index) => series.regressors[index].push(column[row]));
  }
  const keys = [job.time, job.series].flatMap((name) => (name ? `"${name}"` : [])).join(" or ");
  if (all.size === 0) throw new InputError(`Every row lacks ${keys}. Choose another column.`);
  const type = times?.type ?? "integer";
  if (job.future) await addFuture(job, read, all, type);
  const notes = unplaced > 0 ? [`Left out ${plural(unplaced, "row")} without ${keys}.`] : [];
  return { all: [...all.values()], type, notes };
}

async function addFuture(job: ForecastJob, read: Reader, all: Map<string, RawSeries>, type: Axis["type"]) {
  const seriesColumn = job.futureIsShared ? undefined : job.series;
  const { regressors, times, names } = await readTable(job, read, job.future!, seriesColumn);
  const isDate = (each: string) => each === "date" || each === "timestamp";
  if (times && isDate(times.type) !== isDate(type))
    throw new InputError(`"${job.time}" holds dates in one table and numbers in the other. Make them alike.`);
  const lastTimes = new Map(
    [...all.values()].map((series) => [series, series.values.findLastIndex(Number.isFinite) + 1]),
  );
  for (let row = 0; row < regressors[0].length; row++) {
    if (times && !Number.isFinite(times.values[row])) continue;
    for (const series of names ? [all.get(names.levels[names.codes[row]])] : all.values()) {
      if (!series) continue;
      lastTimes.set(series, lastTimes.get(series)! + 1);
      series.times.push(times ? times.values[row] : lastTimes.get(series)!);
      series.values.push(NaN);
      regressors.forEach((column, index) => series.regressors[index].push(column[row]));
    }
  }
}
