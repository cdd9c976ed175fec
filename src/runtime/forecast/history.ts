import type { Row } from "../coerce";
import { valueAt, type Column } from "../column";
import { InputError, plural } from "../errors";
import type { Expected } from "../reading/categories";
import { namesIn, readColumns } from "../reading/conform";
import { isMoment } from "../reading/format";
import { matchNames, respeltNotes } from "../reading/names";
import { rawColumn } from "../reading/raw";
import { rangeNotes } from "../reading/values";
import type { ForecasterFile } from "./file";
import { timeOfLabel } from "./labels";
import { knownTimes } from "./overlay";
import { spanWithoutStrays } from "./strays";
import { dayOf, spellDate, withoutOffset, type Axis } from "./times";

function spellTime(time: unknown, { format, isLocal }: Axis) {
  if (!time || time instanceof Date) return time;
  const labelled = format && timeOfLabel(format, time);
  return typeof labelled === "number"
    ? new Date(labelled)
    : spellDate((isLocal ? withoutOffset : String)(`${time}`));
}

function plainValue(column: Column, row: number, { dayOffset }: Axis) {
  if (column.type === "text") return valueAt(column, row);
  const value = column.values[row];
  return isMoment(column.type) && dayOffset !== undefined ? dayOf(value + dayOffset) : value;
}

/** Newer history with the forecaster's own names for columns and series, and with numbers for all else. */
export function readHistory(file: ForecasterFile, history: readonly Row[]) {
  const { columns, series, reading, sharesEnd } = file;
  const [{ axis }] = series;
  const roles: Expected[] = [columns.value, ...columns.regressors].map((name) => ({ name, type: "number" }));
  if (columns.time) roles.push({ name: columns.time, type: axis.type });
  if (columns.series)
    roles.push({ name: columns.series, type: "text", levels: series.map(({ name }) => name) });
  const wanted = roles.map(({ name }) => name);
  const found = matchNames(wanted, namesIn(history));
  if (history.length > 0 && !found.slice(0, 1 + columns.regressors.length).some(Boolean))
    throw new InputError(`The history needs the column "${columns.value}".`);

  const expected = roles.map((role) => ({
    ...reading?.columns.find(({ name }) => name === role.name),
    ...role,
    // The command line hands in rows that are in UTC already.
    offsets: undefined,
  }));
  const given = expected.map(({ name, type }, at) => {
    const raw = rawColumn(history.map((row) => row[found[at] ?? name]));
    return isMoment(type) ? { ...raw, levels: raw.levels.map((time) => spellTime(time, axis)) } : raw;
  });
  const read = readColumns(expected, given, !reading);
  const rows: Row[] = history.map((_, row) =>
    Object.fromEntries(read.map(({ column }) => [column.name, plainValue(column, row, axis)])),
  );
  const timeOf = (row: Row) => Number(row[columns.time!]);
  if (axis.every || sharesEnd) rows.sort((a, b) => timeOf(a) - timeOf(b));
  const [first, last] = spanWithoutStrays(axis.every ? knownTimes(file, rows) : []);
  const kept = rows.filter(
    (row) => !(Number.isFinite(row[columns.value]) && (timeOf(row) < first || timeOf(row) > last)),
  );
  // The time column is not checked against the training range, because newer times always lie beyond it.
  const far = read.flatMap(({ column }, at) =>
    column.name === columns.time ? [] : rangeNotes(expected[at], column),
  );
  if (kept.length < rows.length)
    far.push(`Left out ${plural(rows.length - kept.length, "row")} far from all others in time.`);
  return {
    rows: kept,
    notes: [...respeltNotes(wanted, found), ...read.flatMap(({ notes }) => notes), ...far],
  };
}
