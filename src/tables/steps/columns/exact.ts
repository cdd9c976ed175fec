import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import type { SqlColumn } from "../../convert/sql-types";
import { literal } from "../../sql/quote";
import { type StepContext, TYPE_WORDS } from "../step";
import { sqlName } from "./result";

export const MAX_DIGITS = 38;
export const NUMBER_PATTERN = String.raw`[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`;
const NUMBER = new RegExp(`^${NUMBER_PATTERN}$`);
const DATE = /^\d{4}-\d\d-\d\d$/;
const MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

/** Columns with DuckDB's own types, which tell a decimal from a double. */
export function withSqlTypes({ input, values }: StepContext, columns: ColumnInfo[]): SqlColumn[] {
  const list = columns.map((column) => `typeof(any_value(${sqlName(column)}))`);
  const [types] = values(`select ${list.join(", ")} from (from ${input} limit 0)`);
  return columns.map((column, at) => ({ ...column, sqlType: types[at]! }));
}

export function decimalSize({ sqlType }: SqlColumn): { digits: number; places: number } | undefined {
  const match = /^DECIMAL\((\d+),(\d+)\)$/.exec(sqlType);
  return match ? { digits: Number(match[1]), places: Number(match[2]) } : undefined;
}

/** A type for all of these numeric columns. Unless one is a double, a value fits it exactly or is an error. */
export function commonNumberType(columns: SqlColumn[]): string {
  if (columns.every(({ sqlType }) => sqlType === columns[0].sqlType)) return columns[0].sqlType;
  if (columns.some(({ sqlType }) => sqlType === "DOUBLE")) return "DOUBLE";
  if (columns.every(({ type }) => type === "integer")) return "HUGEINT";
  return `DECIMAL(${MAX_DIGITS},${Math.max(...columns.map((column) => decimalSize(column)?.places ?? 0))})`;
}

export const asType = (column: SqlColumn, sqlType: string) =>
  column.sqlType === sqlType ? sqlName(column) : `${sqlName(column)}::${sqlType.toLowerCase()}`;

/** A numeric column in the widest type of its kind, as DuckDB's arithmetic keeps the width that it is given. */
export function widened(column: SqlColumn): string {
  const size = decimalSize(column);
  if (size) return asType(column, `DECIMAL(${MAX_DIGITS},${size.places})`);
  return column.type === "integer" ? asType(column, "HUGEINT") : sqlName(column);
}

/** A typed number as SQL, with all of its digits. */
export function numberSql(typed: string): string {
  const text = typed.trim();
  if (!NUMBER.test(text) || !Number.isFinite(Number(text))) {
    throw new InputError(`"${typed}" is not a number. Write it like 12.5.`);
  }
  return /^[+-]/.test(text) ? `(${text})` : text;
}

function fitsDecimal(text: string, size: { digits: number; places: number }): boolean {
  const match = /^[+-]?(\d*)\.?(\d*)$/.exec(text);
  if (!match) return false;
  const whole = Math.max(match[1].length, size.digits - size.places);
  return whole + Math.max(match[2].length, size.places) <= MAX_DIGITS;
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
      return /^(true|false)$/i.test(text) ? text.toLowerCase() : refuse("Write true or false.");
    case "date":
      return DATE.test(text) ? `date ${literal(text)}` : refuse("Write it like 2024-01-31.");
    case "timestamp":
      if (!MOMENT.test(text)) refuse("Write it like 2024-01-31 14:30.");
      return `timestamp ${literal(text.length === 16 ? `${text}:00` : text)}`;
    case "integer":
      if (!/^[+-]?\d{1,38}$/.test(text)) refuse("Write it like 12, or change the column's type first.");
      return numberSql(text);
    case "number": {
      if (!NUMBER.test(text) || !Number.isFinite(Number(text))) refuse("Write it like 12.5.");
      const size = decimalSize(column);
      if (!size) return `${literal(text)}::double`;
      if (!fitsDecimal(text, size))
        refuse(`Write it in plain digits, with up to ${size.places} decimal places.`);
      return numberSql(text);
    }
  }
}

/** A column with NaN and the infinities as null, since they show as missing everywhere. */
export function finiteSql(column: ColumnInfo): string {
  const value = sqlName(column);
  return column.type === "number" ? `(case when isfinite(${value}) then ${value} end)` : value;
}
