import { columnType, type SqlColumn } from "./convert/sql-types";
import type { Database } from "./database";
import { schemaRef, splitTableName, tableRef } from "./sql/quote";
import type { TableInfo, TableName } from "./types";

export function describeQuery(db: Database, sql: string): SqlColumn[] {
  const described = db.query(`describe ${sql}`);
  const sqlTypes: string[] = [...described.getChild("column_type")!];
  return Array.from(described.getChild("column_name")!, (name: string, at) => ({
    name,
    type: columnType(sqlTypes[at]),
    sqlType: sqlTypes[at],
  }));
}

export function tableColumns(db: Database, name: TableName): SqlColumn[] {
  return describeQuery(db, `from ${tableRef(name)}`);
}

export function rowCount(db: Database, name: TableName): number {
  return db.count(`select count(*) from ${tableRef(name)}`);
}

export function describeTable(db: Database, name: TableName): TableInfo {
  const columns = tableColumns(db, name).map(({ name, type }) => ({ name, type }));
  return { name, columns, rowCount: rowCount(db, name) };
}

/** Makes the schema that a name such as `net.history` needs. */
export function makeRoomFor(db: Database, name: TableName): void {
  const { cell, part } = splitTableName(name);
  if (part !== undefined) db.run(`create schema if not exists ${schemaRef(cell)}`);
}

export function saveTable(db: Database, name: TableName, sql: string): void {
  makeRoomFor(db, name);
  db.run(`create or replace table ${tableRef(name)} as ${sql}`);
}

/** Drops a table and, if it is a cell's own, that cell's further tables. */
export function dropTables(db: Database, name: TableName): void {
  db.run(`drop table if exists ${tableRef(name)}`);
  if (splitTableName(name).part !== undefined) return;
  if (name.toLowerCase() !== "main") return db.run(`drop schema if exists ${schemaRef(name)} cascade`);
  // DuckDB will not drop the schema `main`.
  const parts = db.query("select table_name from duckdb_tables() where schema_name = 'main'").getChildAt(0)!;
  for (const part of parts) db.run(`drop table ${tableRef(`main.${part}`)}`);
}

/** A `from` clause for a run of rows. Row ids let DuckDB skip to them, unless a column has taken that name. */
export function rowWindow(name: TableName, columns: SqlColumn[], offset: number, count: number): string {
  const [first, length] = [offset, count].map((n) => Math.min(Math.max(Math.floor(n), 0), 2 ** 50));
  return columns.some((column) => column.name.toLowerCase() === "rowid")
    ? `${tableRef(name)} limit ${length} offset ${first}`
    : `${tableRef(name)} where rowid >= ${first} and rowid < ${first + length}`;
}
