import type { Column, ColumnInfo, NumericColumn } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import { identifier, tableRef } from "../../tables/sql/quote";
import type { ColumnProfile, TableEngine, TableInfo } from "../../tables/types";
import type { Axis } from "./data";

/** The table behind a chart, and the notes gathered while drawing it. */
export class Source {
  readonly notes: string[] = [];
  readonly from: string;
  readonly rowCount: number;

  constructor(
    private readonly tables: Pick<TableEngine, "select">,
    table: TableInfo,
  ) {
    this.from = tableRef(table.name);
    this.rowCount = table.rowCount;
  }

  select(sql: string): Promise<Column[]> {
    return this.tables.select(sql);
  }

  /** The columns of a query that gives only numbers. */
  async numbers(sql: string): Promise<number[][]> {
    return (await this.select(sql)).map((column) => Array.from((column as NumericColumn).values));
  }

  noteUnplaced(placed: number, columns: (ColumnProfile | undefined)[]) {
    if (placed === this.rowCount) return;
    const gappy = columns.flatMap((column) => (column?.missing ? [column.name] : []));
    const where = gappy.length
      ? ` in ${quotedList([...new Set(gappy)]).replace(/ and (?="[^"]*"$)/, " or ")}`
      : "";
    this.notes.push(`Left out: ${plural(this.rowCount - placed, "row")} with no value${where}.`);
  }
}

export const isTime = ({ type }: ColumnInfo) => type === "date" || type === "timestamp";
export const isNumber = ({ type }: ColumnInfo) => type === "number" || type === "integer";
export const isLabel = ({ type }: ColumnInfo) => type === "text" || type === "boolean";

/** A column as doubles, in the units of a `Position`. What is not finite has no place on an axis. */
export function numberSql(column: ColumnInfo): string {
  const name = identifier(column.name);
  if (column.type === "integer" || column.type === "boolean") return `${name}::double`;
  return `(case when isfinite(${name}) then ${isTime(column) ? `epoch_ms(${name})` : name}::double end)`;
}

export const numberAxis = (column: ColumnInfo): Axis => ({
  title: column.name,
  scale: isTime(column) ? "date" : "number",
});
