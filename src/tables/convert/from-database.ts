import type { Vector } from "apache-arrow";
import type { Column, ColumnInfo, Value } from "../../runtime/column";
import type { Database } from "../database";
import { survivesAsDouble } from "../read/digits";
import { identifier } from "../sql/quote";
import { TextDictionary } from "./dictionary";
import { columnarSql, type SqlColumn, textSql } from "./sql-types";

// DuckDB casts every value to a double or to text, so JavaScript never meets Arrow's decimals or 128-bit integers.

function vectors(db: Database, list: string[], from: string): Vector[] {
  if (list.length === 0) return [];
  const table = db.query(`select ${list.map((sql, at) => `${sql} as c${at}`).join(", ")} from ${from}`);
  return list.map((_, at) => table.getChildAt(at)!);
}

/** Columns of `from`, each as text or as doubles. */
export function readVectors(db: Database, from: string, columns: ColumnInfo[]): Vector[] {
  const list = columns.map(({ name, type }) => columnarSql(identifier(name), type));
  return vectors(db, list, from);
}

export function toDoubles(vector: Vector): Float64Array {
  const values = new Float64Array(vector.length);
  let at = 0;
  for (const chunk of vector.data) {
    if (chunk.length === 0) continue;
    values.set(chunk.values.subarray(0, chunk.length), at);
    if (chunk.nullCount > 0) {
      for (let row = 0; row < chunk.length; row++) if (!chunk.getValid(row)) values[at + row] = NaN;
    }
    at += chunk.length;
  }
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row]) === Infinity) values[row] = NaN;
  return values;
}

export function readColumns(db: Database, from: string, columns: ColumnInfo[]): Column[] {
  return readVectors(db, from, columns).map((vector, at) => {
    const { name, type } = columns[at];
    if (type !== "text") return { name, type, values: toDoubles(vector) };
    const dictionary = new TextDictionary(vector.data);
    const levels = Array.from({ length: dictionary.size }, (_, code) => dictionary.level(code));
    return { name, type, codes: dictionary.codes, levels };
  });
}

export function toValue(raw: string | number | null, { type }: ColumnInfo): Value {
  if (raw === null) return null;
  if (typeof raw === "number") return type === "boolean" ? raw !== 0 : Number.isFinite(raw) ? raw : null;
  if (type === "integer") return Number.isSafeInteger(Number(raw)) ? Number(raw) : raw;
  if (type === "number") return survivesAsDouble(raw) ? Number(raw) : raw;
  if (type === "text") return raw;
  if (raw.endsWith("infinity")) return null;
  // Like JavaScript, give at least milliseconds where there is a fraction.
  return raw.replace(/\.\d\d?$/, (fraction) => fraction.padEnd(4, "0"));
}

export function readRows(db: Database, from: string, columns: SqlColumn[]): Value[][] {
  const list = columns.map((column) => {
    const name = identifier(column.name);
    if (column.sqlType.startsWith("DECIMAL")) return textSql(name, column);
    return column.type === "number" || column.type === "boolean" ? `${name}::double` : textSql(name, column);
  });
  const values = vectors(db, list, from).map((vector, at) =>
    Array.from(vector, (raw) => toValue(raw, columns[at])),
  );
  return (values[0] ?? []).map((_, row) => values.map((column) => column[row]));
}
