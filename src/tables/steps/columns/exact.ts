import type { ColumnInfo } from "../../../runtime/column";
import { decimalSize, MAX_DECIMAL_DIGITS, type SqlColumn } from "../../convert/sql-types";
import type { StepContext } from "../step";
import { sqlName } from "./result";

/** Columns with DuckDB's own types, which tell a decimal from a double. */
export function withSqlTypes({ input, values }: StepContext, columns: ColumnInfo[]): SqlColumn[] {
  const list = columns.map((column) => `typeof(any_value(${sqlName(column)}))`);
  const [types] = values(`select ${list.join(", ")} from (from ${input} limit 0)`);
  return columns.map((column, at) => ({ ...column, sqlType: types[at]! }));
}

/** A type for all of these numeric columns. Unless one is a double, a value fits it exactly or is an error. */
export function commonNumberType(columns: SqlColumn[]): string {
  if (columns.every(({ sqlType }) => sqlType === columns[0].sqlType)) return columns[0].sqlType;
  if (columns.some(({ sqlType }) => sqlType === "DOUBLE")) return "DOUBLE";
  if (columns.every(({ type }) => type === "integer")) return "HUGEINT";
  return `DECIMAL(${MAX_DECIMAL_DIGITS},${Math.max(...columns.map((column) => decimalSize(column)?.places ?? 0))})`;
}

export const asType = (column: SqlColumn, sqlType: string) =>
  column.sqlType === sqlType ? sqlName(column) : `${sqlName(column)}::${sqlType.toLowerCase()}`;

/** A numeric column in the widest type of its kind, as DuckDB's arithmetic keeps the width that it is given. */
export function widened(column: SqlColumn): string {
  const size = decimalSize(column);
  if (size) return asType(column, `DECIMAL(${MAX_DECIMAL_DIGITS},${size.places})`);
  return column.type === "integer" ? asType(column, "HUGEINT") : sqlName(column);
}

/** A column with NaN and the infinities as null, since they show as missing everywhere. */
export function finiteSql(column: ColumnInfo): string {
  const value = sqlName(column);
  return column.type === "number" ? `(case when isfinite(${value}) then ${value} end)` : value;
}
