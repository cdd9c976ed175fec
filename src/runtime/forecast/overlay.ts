import { check } from "../checks";
import type { Row } from "../coerce";
import { InputError } from "../errors";
import { isCut, isUnfinished } from "./edges";
import type { ForecasterFile, SeriesModel } from "./file";
import { fillGaps, gather } from "./fill";
import type { History } from "./projection";
import { positionOf, timesOf } from "./times";

/** Longer gaps are more likely a mistaken time. */
export const MAX_GAP = 1e6;

function positionsOf({ columns }: ForecasterFile, { axis, values }: SeriesModel, rows: Row[]): number[] {
  const { time: name, value } = columns;
  if (!name) {
    // Without times, rows follow the stored values, unless they start by repeating them.
    const repeated = values.filter((known, at) => rows[at] && known === (rows[at][value] || 0)).length;
    return rows.map((_, at) => at + (repeated > values.length / 2 ? 0 : values.length));
  }
  return rows.map(({ [name]: time }) => {
    const position = positionOf(axis, Number(time));
    if (position < values.length + MAX_GAP) return position;
    throw new InputError(`A row's "${name}" is missing or far beyond the history.`);
  });
}

/** The times of the rows that have a value. */
export const knownTimes = ({ columns }: ForecasterFile, rows: Row[]) =>
  rows.filter((row) => Number.isFinite(row[columns.value])).map((row) => Number(row[columns.time!]));

/** Rows that begin inside a period complete what is stored of it, where others replace it. */
function joined(
  { columns }: ForecasterFile,
  { axis, records }: SeriesModel,
  rows: Row[],
  first?: number,
): Row[] {
  if (!records || first === undefined) return rows;
  const { edges, until, lastPeriod } = records;
  if (first <= until && !isCut("start", first, axis, edges)) return rows;
  const [time, period] = [columns.time!, positionOf(axis, first)];
  const stored = period < positionOf(axis, until) ? [] : lastPeriod;
  return [
    ...stored.map((value) => ({ [time]: until, [columns.value]: value })),
    ...rows.filter((row) => Number(row[time]) > until || positionOf(axis, Number(row[time])) > period),
  ];
}

/** The stored history, with the rows laid over it. `allTimes` are those of every series. */
export function historyOf(
  file: ForecasterFile,
  series: SeriesModel,
  newer: Row[],
  horizon: number,
  allTimes: number[],
): History {
  const { columns, gaps, repeats, sharesEnd } = file;
  const { axis, records } = series;
  const times = sharesEnd ? allTimes : knownTimes(file, newer);
  const rows = joined(
    file,
    series,
    newer,
    times.find((time) => time >= axis.start),
  );
  const positions = positionsOf(file, series, rows);
  const read = (name: string) => rows.map((row) => Number(row[name]));
  const given = read(columns.value);
  const known = (
    sharesEnd || records
      ? [...new Set(times.map((time) => positionOf(axis, time)))]
      : positions.filter((_, row) => Number.isFinite(given[row]))
  )
    .filter((at) => at >= 0)
    .sort((a, b) => a - b);
  const dropsLast = records && isUnfinished(axis, records, times.at(-1)!, allTimes.at(-1)!);
  const end = known.at(-1)! + (dropsLast ? 0 : 1) || series.values.length;
  // Rows that start long after the stored history stand alone, rather than on invented values.
  const isApart = known[0] < end && known[0] - series.values.length > known.length + series.fillPeriod;
  const offset = isApart ? known[0] : 0;
  const shifted = positions.map((at) => at - offset);
  const overlay = (stored: number[], newer: number[], length: number, how: typeof repeats) =>
    gather(shifted, newer, length - offset, how).map((value, at) =>
      Number.isNaN(value) ? (stored[at + offset] ?? NaN) : value,
    );
  const used = series.regressors.length > 0 ? columns.regressors : [];
  const regressors = used.map((name, index) => {
    check(series.regressors[index], "a regressor is missing");
    const values = overlay(series.regressors[index], read(name), end + horizon, "mean");
    const lacking = values.findIndex((value, at) => Number.isNaN(value) && (!at || at >= end - offset));
    if (lacking < 0) return fillGaps(values, "carry");
    const [time] = timesOf(axis, lacking + offset, 1);
    throw new InputError(`"${name}" is needed for ${time}. Add a row with it, or shorten the horizon.`);
  });
  const values = fillGaps(overlay(series.values, given, end, repeats), gaps, series.fillPeriod);
  return { values, offset, regressors };
}
