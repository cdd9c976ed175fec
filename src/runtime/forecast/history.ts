import type { Row } from "../coerce";
import { valueAt, type Column } from "../column";
import { InputError } from "../errors";
import type { Expected } from "../reading/categories";
import { namesIn, readColumns } from "../reading/conform";
import { isMoment } from "../reading/format";
import { matchNames, respeltNotes } from "../reading/names";
import { rawColumn } from "../reading/raw";
import { rangeNotes } from "../reading/values";
import type { ForecasterFile } from "./file";
import { spellDate } from "./times";

function plainValue(column: Column, row: number) {
  if (column.type === "text") return valueAt(column, row);
  return isMoment(column.type) ? new Date(column.values[row]) : column.values[row];
}

/** Newer history with the forecaster's own names for columns and series, and with numbers and dates for all else. */
export function readHistory({ columns, series, reading }: ForecasterFile, history: readonly Row[]) {
  const { type } = series[0].axis;
  const roles: Expected[] = [columns.value, ...columns.regressors].map((name) => ({ name, type: "number" }));
  if (columns.time) roles.push({ name: columns.time, type });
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
    const spelt = (time: unknown) => (time && !(time instanceof Date) ? spellDate(String(time)) : time);
    return isMoment(type) ? { ...raw, levels: raw.levels.map(spelt) } : raw;
  });
  const read = readColumns(expected, given, !reading);
  const rows: Row[] = history.map((_, row) =>
    Object.fromEntries(read.map(({ column }) => [column.name, plainValue(column, row)])),
  );
  // Times run on by their nature.
  const far = read.flatMap(({ column }, at) =>
    column.name === columns.time ? [] : rangeNotes(expected[at], column),
  );
  return { rows, notes: [...respeltNotes(wanted, found), ...read.flatMap(({ notes }) => notes), ...far] };
}
