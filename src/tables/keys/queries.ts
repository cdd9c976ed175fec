import { identifier, tableRef } from "../sql/quote";
import type { TableEngine, TableInfo } from "../types";

export const typeIn = (table: TableInfo, column: string) =>
  table.columns.find(({ name }) => name === column)?.type;

const own = (column: string) => `own.${identifier(column)}`;

// These are conditions on a table with the alias `own`.
export const complete = (columns: string[]) =>
  columns.map((name) => `${own(name)} is not null`).join(" and ");

export function matched(columns: string[], target: string, targetColumns: string[]): string {
  const equal = columns.map((name, at) => `${own(name)} = other.${identifier(targetColumns[at])}`);
  return `exists (select 1 from ${target} as other where ${equal.join(" and ")})`;
}

export function repeated(columns: string[], table: string): string {
  const list = columns.map(identifier).join(", ");
  return matched(columns, `(select ${list} from ${table} group by ${list} having count(*) > 1)`, columns);
}

/** The one row of a query for numbers. */
export const numbersOf = async (engine: TableEngine, query: string) =>
  (await engine.select(query)).map((column) => (column.type === "text" ? NaN : column.values[0]));

/** The values of aggregates over a table. */
export async function counts(engine: TableEngine, table: string, aggregates: string[]): Promise<number[]> {
  if (aggregates.length === 0) return [];
  const list = aggregates.map((aggregate, at) => `(${aggregate})::double as n${at}`).join(", ");
  return numbersOf(engine, `select ${list} from ${tableRef(table)} as own`);
}
