import type { Column, ColumnInfo, NumericColumn } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { identifier, tableRef } from "../../tables/sql/quote";
import type { ColumnProfile, TableEngine, TableInfo } from "../../tables/types";
import { measureTitle } from "./aggregates";
import type { Axis } from "./data";
import type { ChannelSpec } from "./kind";

/** The table behind a chart, and the notes gathered while drawing it. */
export class Source {
  readonly notes: string[] = [];
  readonly from: string;
  readonly rowCount: number;

  constructor(
    private readonly tables: Pick<TableEngine, "select">,
    private readonly table: TableInfo,
    readonly profiles: ColumnProfile[],
  ) {
    this.from = tableRef(table.name);
    this.rowCount = table.rowCount;
  }

  /** The column that a cell names for a channel. */
  column(name: string, channel: ChannelSpec): ColumnProfile {
    const column = this.profiles.find((profile) => profile.name === name);
    if (!column)
      throw new InputError(
        `"${this.table.name}" has no column "${name}". Choose another for ${channel.label}.`,
      );
    if (!fitsChannel(channel, column))
      throw new InputError(
        `${channel.label} needs numbers, but "${name}" is a ${column.type} column. Choose another.`,
      );
    return column;
  }

  select(sql: string): Promise<Column[]> {
    return this.tables.select(sql);
  }

  /** The columns of a query that gives only numbers. */
  async numbers(sql: string): Promise<number[][]> {
    return (await this.select(sql)).map((column) => Array.from((column as NumericColumn).values));
  }

  /** The same table without the rows that meet a condition, which the caller has noted. */
  async without(condition: string): Promise<Source> {
    const from = `(select * from ${this.from} where not (${condition}))`;
    const [[rowCount]] = await this.numbers(`select count(*)::double from ${from}`);
    return Object.assign(new Source(this.tables, this.table, this.profiles), {
      from,
      rowCount,
      notes: this.notes,
    });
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
/** A yes/no column counts as 0 and 1, so its mean is a share. */
export const isNumeric = (column: ColumnInfo) => isNumber(column) || column.type === "boolean";
export const fitsChannel = (channel: ChannelSpec, column: ColumnInfo) =>
  !channel.numbersOnly || isNumeric(column);

/** A column as doubles, in the units of a `Position`. What is not finite has no place on an axis. */
export function numberSql(column: ColumnInfo): string {
  const name = identifier(column.name);
  if (column.type === "integer" || column.type === "boolean") return `${name}::double`;
  return `(case when isfinite(${name}) then ${isTime(column) ? `epoch_ms(${name})` : name}::double end)`;
}

export const numberAxis = (column: ColumnInfo): Axis => ({
  title: measureTitle(column.name),
  scale: isTime(column) ? "date" : "number",
});
