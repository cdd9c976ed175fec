import { isObject } from "../checks";
import { columnAsWritten, type Row } from "../coerce";
import { columnLength, isMissing, type Column } from "../column";
import { InputError, plural } from "../errors";
import { readText, unknownValues, type Expected } from "./categories";
import { isMoment, type TrainedReading } from "./format";
import { requireNames, respeltNotes } from "./names";
import { asRaw, rawColumn, type RawColumn, type ReadColumn } from "./raw";
import { rangeNotes, readValues, surveyValues } from "./values";

/** A model, as far as reading its columns goes. */
export interface Reader {
  features: Expected[];
  reading?: TrainedReading;
}

/**
 * Turns columns into the types that are expected. With `strict`, for a model that does not say how its columns were
 * read, a column is taken as it is written unless that fails.
 */
export function readColumns(
  expected: Expected[],
  given: (Column | RawColumn)[],
  strict = false,
): ReadColumn[] {
  const pending = expected.map((wanted, at) => {
    const column = given[at];
    const { name, type, missing, missingCodes } = wanted;
    const sameKind = "values" in column && type !== "text" && isMoment(type) === isMoment(column.type);
    const ready = strict ? columnAsWritten(column, wanted) : sameKind && !missing && !missingCodes && column;
    // A table's times are in UTC already.
    const reading = sameKind ? { ...wanted, offsets: undefined } : wanted;
    if (!ready) return (type === "text" ? readText : surveyValues)(reading, asRaw(column));
    const isMistaken = "values" in column && !sameKind && !wanted.levels;
    const note = `"${name}" holds ${isMoment(type) ? "numbers where training had dates" : "dates where training had none"}, so every prediction may be wrong. Change its type.`;
    return { column: ready, notes: isMistaken ? [note] : [] };
  });
  const surveys = pending.filter((each) => "best" in each);
  return pending.map((each) => ("best" in each ? readValues(each, surveys) : each));
}

/** The stage before the encoders: columns, in the order of the features, become what those expect. */
export function conformColumns({ features, reading }: Reader, given: (Column | RawColumn)[]) {
  const readings = new Map(reading?.columns.map((column) => [column.name, column]));
  const expected = features.map((feature): Expected => {
    const { name, type, kind, levels, rare, shares } = feature;
    return { ...readings.get(name), name, type, kind, levels, rare, shares };
  });
  const read = readColumns(expected, given, !reading);
  const doubts = read.map(({ column }, at): ReturnType<typeof unknownValues> => {
    const [wanted, rows] = [expected[at], columnLength(column)];
    let row = 0;
    while (row < rows && isMissing(column, row)) row++;
    if (row === rows && rows > 1)
      return { notes: [`"${wanted.name}" is missing in all ${plural(rows, "row")}.`] };
    return wanted.levels ? unknownValues(wanted, column) : { notes: rangeNotes(wanted, column) };
  });
  return {
    columns: read.map(({ column }) => column),
    notes: read.flatMap(({ notes }, at) => [...notes, ...doubts[at].notes]),
    renamings: doubts.flatMap(({ renamings = [] }) => renamings),
    unreadIn: (row: number) => features.filter((_, at) => read[at].isUnread?.(row)).map(({ name }) => name),
  };
}

export function namesIn(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return [...names];
}

/** The same from rows, whose values are found by name. */
export function conformRows(model: Reader, rows: readonly Row[]) {
  if (!Array.isArray(rows) || !rows.every(isObject))
    throw new InputError("Give an array of rows, each an object of values by column name.");
  const wanted = model.features.map(({ name }) => name);
  const isExact = rows.length === 0 || wanted.every((name) => Object.hasOwn(rows[0], name));
  const names = isExact ? wanted : requireNames(wanted, namesIn(rows));
  const given = names.map((name) =>
    rawColumn(rows.map((row) => (Object.hasOwn(row, name) ? row[name] : null))),
  );
  const conformed = conformColumns(model, given);
  return { ...conformed, notes: [...respeltNotes(wanted, names), ...conformed.notes] };
}
