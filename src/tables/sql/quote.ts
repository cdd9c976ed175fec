import type { Value } from "../../runtime/column";
import type { TableName } from "../types";

// Cell names hold no dot, so none can clash with these: a cell may be called `memory` or `main`.
export const CATALOG = "modelpad.tables";
export const CELL_SCHEMA = "modelpad.cells";
export const SCRATCH_SCHEMA = "modelpad.scratch";

/** Words that DuckDB does not take as a bare name. A test holds this list to DuckDB's own. */
export const RESERVED = new Set(
  `all analyse analyze and anti any array as asc asof asymmetric at authorization binary both by case cast check
  collate collation column columns concurrently constraint create cross default deferrable desc describe distinct do
  else end except false fetch for foreign freeze from full generated glob group having ilike in initially inner
  intersect into is isnull join lambda lateral leading left like limit map natural not notnull null offset on only
  or order outer overlaps pivot pivot_longer pivot_wider placing positional primary qualify references returning
  right select semi show similar some struct summarize symmetric table tablesample then to trailing true try_cast
  union unique unpack unpivot using variadic verbose when where window with`.split(/\s+/),
);

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name for SQL that people read: quoted only when it must be. */
export function plainIdentifier(name: string): string {
  return /^[a-z_][a-z0-9_]*$/i.test(name) && !RESERVED.has(name.toLowerCase()) ? name : identifier(name);
}

export function literal(value: Value): string {
  if (value === null) return "null";
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number") {
    if (!Number.isFinite(value)) return "null";
    // Brackets keep `x - ${literal(-1)}` from starting a comment.
    return value < 0 ? `(${value})` : String(value);
  }
  // A zero byte would end the statement on its way into DuckDB.
  if (value.includes("\0")) return `(${value.split("\0").map(literal).join(" || chr(0) || ")})`;
  return `'${value.replaceAll("'", "''")}'`;
}

export function splitTableName(name: TableName): { cell: string; part?: string } {
  const dot = name.indexOf(".");
  return dot < 0 ? { cell: name } : { cell: name.slice(0, dot), part: name.slice(dot + 1) };
}

export function schemaRef(schema: string): string {
  return `${identifier(CATALOG)}.${identifier(schema)}`;
}

/** A table's full name in SQL. `cell.part` is table `part` in schema `cell`. */
export function tableRef(name: TableName): string {
  const { cell, part } = splitTableName(name);
  return part === undefined
    ? `${schemaRef(CELL_SCHEMA)}.${identifier(cell)}`
    : `${schemaRef(cell)}.${identifier(part)}`;
}

/** A table as a user would name it in a query. */
export function plainTableRef(name: TableName): string {
  const { cell, part } = splitTableName(name);
  // These are also the names of DuckDB's own catalogs.
  if (part !== undefined && /^(temp|system)$/i.test(cell)) return tableRef(name);
  return plainIdentifier(cell) + (part === undefined ? "" : `.${plainIdentifier(part)}`);
}

/** A table for work in progress, which no cell can name. */
export function scratchRef(name: string): string {
  return `${schemaRef(SCRATCH_SCHEMA)}.${identifier(name)}`;
}
