import { textColumn, valueAt, type Column, type ColumnInfo, type ColumnType } from "./column";
import { InputError, plural } from "./errors";
import type { RawColumn } from "./reading/raw";

/** A raw row, by column name. A value may be a number, text, a boolean, a `Date` or missing. */
export type Row = Readonly<Record<string, unknown>>;

export const MISSING_WORDS = /^(|na|n\/a|#n\/a|nan|null|none|\?|-)$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

export const meansMissing = (text: string | null) => text === null || MISSING_WORDS.test(text);

function parseText(text: string, type: ColumnType): number {
  if (type === "date" || type === "timestamp") {
    const [, time, , , zone] = ISO_TIME.exec(text) ?? [];
    // JavaScript would read a time without a zone as local.
    return ISO_TIME.test(text) ? Date.parse(text.replace(" ", "T") + (time && !zone ? "Z" : "")) : NaN;
  }
  if (/^(true|false)$/i.test(text)) return text.length === 4 ? 1 : 0;
  if (type === "boolean" && /^(yes|no)$/i.test(text)) return text.length === 3 ? 1 : 0;
  return Number(text);
}

const EXPECTED: Partial<Record<ColumnType, string>> = {
  date: "a date such as 2024-01-31",
  timestamp: "a time such as 2024-01-31T09:30:00",
  boolean: "true or false",
};

export const wrongKind = ({ name, type }: ColumnInfo, text: string, rows = 1) =>
  new InputError(
    `"${name}" holds "${text}", but the model expects ${EXPECTED[type] ?? "a number"} there.${rows > 1 ? ` None of the ${plural(rows, "row")} with a value fits.` : ""}`,
  );

/** Reads only JavaScript's own spellings, and throws at any other. */
export function toNumber(value: unknown, column: ColumnInfo): number {
  if (value === null || value === undefined) return NaN;
  if (["number", "bigint", "boolean"].includes(typeof value) || value instanceof Date) return Number(value);
  const text = String(value).trim();
  if (meansMissing(text)) return NaN;
  const number = parseText(text, column.type);
  if (Number.isNaN(number)) throw wrongKind(column, text);
  return number;
}

const toText = (value: unknown) =>
  value === null || value === undefined || value === "" || Number.isNaN(value) ? null : String(value);

/** The column as numbers, whatever type it was read as. */
export function numbersOf(column: Column, feature: ColumnInfo): Float64Array {
  if (column.type !== "text") return column.values;
  const numbers = column.levels.map((level) => toNumber(level, feature));
  return Float64Array.from(column.codes, (code) => (code < 0 ? NaN : numbers[code]));
}

/** The column as categories, whatever type it was read as. */
export function categoriesOf(column: Column) {
  if (column.type === "text") return column;
  const texts = Array.from(column.values, (_, row) => toText(valueAt(column, row)));
  return textColumn(column.name, texts);
}

/** A few rows of a text column can look like numbers: then the category "007" arrives as 7. */
export function spelledAs(type: ColumnType, level: string): string {
  if (type === "text") return level;
  return String(valueAt({ name: "", type, values: Float64Array.of(parseText(level, type)) }, 0) ?? level);
}

/** How a model without a `reading` takes a column: a table's as it is, and other values by `toNumber`, if they let it. */
export function columnAsWritten(given: Column | RawColumn, feature: ColumnInfo & { levels?: unknown }) {
  const { name, type } = feature;
  if ("values" in given || (given.type && (type === "text" || feature.levels))) return given as Column;
  const { codes, levels } = given;
  if (type === "text")
    return textColumn(
      name,
      Array.from(codes, (code) => toText(levels[code])),
    );
  try {
    const numbers = levels.map((level) => toNumber(level, feature));
    return { name, type, values: Float64Array.from(codes, (code) => numbers[code] ?? NaN) };
  } catch {
    return undefined;
  }
}
