import type { ColumnInfo } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { decimalSize, MAX_DECIMAL_DIGITS, type SqlColumn } from "../convert/sql-types";
import { literal } from "../sql/quote";
import { MOMENTS, NUMBERS, TYPE_WORDS } from "./find-column";

export const NUMBER_PATTERN = String.raw`[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`;
const NUMBER = new RegExp(`^${NUMBER_PATTERN}$`);
const BOOLEAN = /^(true|false)$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;
const MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

const isFiniteNumber = (text: string) => NUMBER.test(text) && Number.isFinite(Number(text));
const timestampSql = (text: string) => `timestamp ${literal(text.length === 16 ? `${text}:00` : text)}`;

/** A typed value as SQL to compare a column with. */
export function valueSql(value: string, { name, type }: ColumnInfo): string {
  if (type === "text") return literal(value);
  const text = value.trim();
  const isMoment = MOMENTS.includes(type);
  if (NUMBERS.includes(type) && NUMBER.test(text)) return text;
  if (type === "boolean" && BOOLEAN.test(text)) return text.toLowerCase();
  if (isMoment && MOMENT.test(text)) return DATE.test(text) ? `date ${literal(text)}` : timestampSql(text);
  const example = isMoment ? "2024-01-31" : type === "boolean" ? "true" : "12.5";
  throw new InputError(
    `"${name}" holds ${TYPE_WORDS[type]}, and "${value}" is not one. Write it like ${example}.`,
  );
}

/** A typed number as SQL, with all of its digits. */
export function numberSql(typed: string): string {
  const text = typed.trim();
  if (!isFiniteNumber(text)) {
    throw new InputError(`"${typed}" is not a number. Write it like 12.5.`);
  }
  return /^[+-]/.test(text) ? `(${text})` : text;
}

function fitsDecimal(text: string, size: { digits: number; places: number }): boolean {
  const match = /^[+-]?(\d*)\.?(\d*)$/.exec(text);
  if (!match) return false;
  const whole = Math.max(match[1].length, size.digits - size.places);
  return whole + Math.max(match[2].length, size.places) <= MAX_DECIMAL_DIGITS;
}

/** A typed value as SQL that can be stored in `column`, with neither of them rounded or changed in kind. */
export function storedValueSql(typed: string, column: SqlColumn): string {
  const text = typed.trim();
  const refuse = (advice: string): never => {
    throw new InputError(
      `"${column.name}" holds ${TYPE_WORDS[column.type]}, and "${typed}" does not fit. ${advice}`,
    );
  };
  switch (column.type) {
    case "text":
      return literal(typed);
    case "boolean":
      return BOOLEAN.test(text) ? text.toLowerCase() : refuse("Write true or false.");
    case "date":
      return DATE.test(text) ? `date ${literal(text)}` : refuse("Write it like 2024-01-31.");
    case "timestamp":
      if (!MOMENT.test(text)) refuse("Write it like 2024-01-31 14:30.");
      return timestampSql(text);
    case "integer":
      if (!/^[+-]?\d{1,38}$/.test(text)) refuse("Write it like 12, or change the column's type first.");
      return numberSql(text);
    case "number": {
      if (!isFiniteNumber(text)) refuse("Write it like 12.5.");
      const size = decimalSize(column);
      if (!size) return `${literal(text)}::double`;
      if (!fitsDecimal(text, size))
        refuse(`Write it in plain digits, with up to ${size.places} decimal places.`);
      return numberSql(text);
    }
  }
}

export const LIST_HELP =
  'The values to look for, with commas between and quotes round one that holds a comma: "Paris, TX".';

/** The items of `a, b, "c, d"`. As in CSV, a quote inside quotes is doubled. */
export function listedValues(text: string): string[] {
  return [...text.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/g)].flatMap(([, quoted, bare]) =>
    quoted !== undefined ? [quoted.replaceAll('""', '"')] : bare.trim() ? [bare.trim()] : [],
  );
}
