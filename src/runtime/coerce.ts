import { isObject } from "./checks";
import { textColumn, valueAt, type Column, type ColumnType } from "./column";
import { InputError, quotedList } from "./errors";
import type { Feature } from "./format";

/** A raw row, by column name. A value may be a number, text, a boolean, a `Date` or missing. */
export type Row = Readonly<Record<string, unknown>>;

const MISSING_WORDS = /^(|na|n\/a|#n\/a|nan|null|none|\?|-)$/i;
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

const EXPECTED = { date: "a date such as 2024-01-31", timestamp: "a time such as 2024-01-31T09:30:00" };

export function toNumber(value: unknown, { name, type }: Pick<Feature, "name" | "type">): number {
  if (value === null || value === undefined) return NaN;
  if (["number", "bigint", "boolean"].includes(typeof value) || value instanceof Date) return Number(value);
  const text = String(value).trim();
  if (meansMissing(text)) return NaN;
  const number = parseText(text, type);
  if (!Number.isNaN(number)) return number;
  const expected =
    EXPECTED[type as keyof typeof EXPECTED] ?? (type === "boolean" ? "true or false" : "a number");
  throw new InputError(`"${name}" holds "${text}", but the model expects ${expected} there.`);
}

const toText = (value: unknown) =>
  value === null || value === undefined || value === "" || Number.isNaN(value) ? null : String(value);

/** The column as numbers, whatever type it was read as. */
export function numbersOf(column: Column, feature: Pick<Feature, "name" | "type">): Float64Array {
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

function columnOfRows(rows: readonly Row[], feature: Feature): Column {
  const { name, type } = feature;
  const values = rows.map((row) => (Object.hasOwn(row, name) ? row[name] : null));
  if (type === "text") return textColumn(name, values.map(toText));
  return { name, type, values: Float64Array.from(values, (value) => toNumber(value, feature)) };
}

export function columnsOfRows(rows: readonly Row[], features: Feature[]) {
  if (!Array.isArray(rows) || !rows.every(isObject)) {
    throw new InputError("Give an array of rows, each an object of values by column name.");
  }
  const present = features
    .map(({ name }) => name)
    .filter((name) => rows.some((row) => Object.hasOwn(row, name)));
  if (rows.length > 0) requireFeatures(features, present);
  return features.map((feature) => columnOfRows(rows, feature));
}

export function requireFeatures(features: Feature[], present: readonly string[]) {
  const names = new Set(present);
  const absent = features.map(({ name }) => name).filter((name) => !names.has(name));
  if (absent.length === 0) return;
  const [noun, pronoun] = absent.length === 1 ? ["column", "it"] : ["columns", "them"];
  throw new InputError(
    `The model needs the ${noun} ${quotedList(absent)}, which the data does not have. Add ${pronoun}, or rename to match.`,
  );
}
