import type { ColumnType, NumericColumn } from "../../runtime/column";
import { identifier, plainIdentifier, plainTableRef } from "../sql/quote";
import type { TableEngine, TableName } from "../types";
import { sameTable, type KeyedTable, type Link, type Linkage, type TableTime } from "./key";

export const [FIRST_YEAR, LAST_YEAR] = [1000, 2999];

export const isCalendar = (type?: ColumnType) => type === "date" || type === "timestamp";

export const tableIn = ({ tables }: Pick<Linkage, "tables">, name: TableName) =>
  tables.find((table) => sameTable(table.name, name))!;

export const ownTime = ({ time }: KeyedTable) => (time && "column" in time ? time : undefined);

/** Whether times are instants. Otherwise they are plain numbers. */
export const hasCalendar = ({ tables }: Linkage) => tables.some((table) => isCalendar(ownTime(table)?.type));

/**
 * Each table's time: the declared column, or else its parents'. A table with dates of its own has to say which counts.
 * One that hangs from a top-level table and nothing else, as a customer's tags do, describes that row and is no event.
 */
export function withTimes(linkage: Linkage, declared: Map<TableName, string>): Linkage {
  const parentsOf = (name: TableName) => linkage.links.filter(({ from, to }) => from === name && to !== name);
  function timeOf({ name, columns }: KeyedTable, below: TableName[]): TableTime | undefined {
    if (declared.has(name)) {
      const own = columns.find((column) => column.name === declared.get(name));
      return own && { column: own.name, type: own.type };
    }
    const parents = parentsOf(name);
    if (columns.some(({ type }) => isCalendar(type))) return;
    if (parents.length === 1 && parentsOf(parents[0].to).length === 0) return;
    const timed = parents.filter(
      ({ to }) => !leadsTo(to, name) && !below.includes(to) && timeOf(tableIn(linkage, to), [...below, name]),
    );
    return timed.length > 0 ? { parents: timed } : undefined;
  }
  /** Two tables without a time must not each wait for the other's. */
  function leadsTo(from: TableName, to: TableName, seen = new Set<TableName>()): boolean {
    if (declared.has(from) || seen.has(from)) return false;
    seen.add(from);
    return parentsOf(from).some((link) => link.to === to || leadsTo(link.to, to, seen));
  }
  return { ...linkage, tables: linkage.tables.map((table) => ({ ...table, time: timeOf(table, []) })) };
}

export const joinCondition = (link: Link, child: string, parent: string) =>
  link.fromColumns
    .map(
      (column, at) =>
        `${child}.${plainIdentifier(column)} = ${parent}.${plainIdentifier(link.toColumns[at])}`,
    )
    .join(" and ");

/**
 * Writes the parts of a `with` clause that give each table three more columns: its `row` number and, if it has a time,
 * when the row became `known` and its `cutoff`. One row sees another only if `other.known < own.cutoff`.
 */
export class TimedTables {
  readonly row: string;
  readonly known: string;
  readonly cutoff: string;
  /** A prefix that no column's name starts with, so that the columns we add can use it without a clash. */
  readonly prefix: string;
  readonly calendar: boolean;
  private readonly linkage: Linkage;
  private readonly parts = new Map<string, string>();

  constructor(linkage: Linkage) {
    const names = linkage.tables.flatMap(({ columns }) => columns.map(({ name }) => name));
    let prefix = "_";
    while (names.some((name) => name.startsWith(prefix))) prefix += "_";
    [this.row, this.known, this.cutoff] = ["row", "known", "cutoff"].map((name) => prefix + name);
    this.prefix = prefix;
    this.calendar = hasCalendar(linkage);
    this.linkage = linkage;
  }

  /**
   * SQL for when a row became known, and for its cutoff. The two can differ: a day is not over for a row within that
   * day, and a year is known only from its last day on.
   */
  private instants(name: string, type: ColumnType): [known: string, cutoff: string] {
    const column = plainIdentifier(name);
    const same = (sql: string): [string, string] => [sql, sql];
    if (!this.calendar) return same(`case when isfinite(${column}::double) then ${column}::double end`);
    if (type === "timestamp") return same(column);
    if (type !== "date") {
      const day = (month: number, date: number) =>
        `make_timestamp(case when ${column} between ${FIRST_YEAR} and ${LAST_YEAR} then ${column}::int end, ${month}, ${date}, 0, 0, 0)`;
      return [`${day(12, 31)} - interval 1 microsecond`, day(1, 1)];
    }
    const midnight = `${column}::timestamp`;
    return this.linkage.tables.some((table) => ownTime(table)?.type === "timestamp")
      ? [`${midnight} + interval 1 day - interval 1 microsecond`, midnight]
      : same(midnight);
  }

  /** A row is no older than any of its parents. If one of them is not there, its time is missing. */
  private inherited(numbered: string, parents: Link[]): string {
    const joins = parents.map((link, at) => {
      const key = link.toColumns.map(plainIdentifier).join(", ");
      const times = `min(${this.known}) as ${this.known}, min(${this.cutoff}) as ${this.cutoff}`;
      const parent = `(select ${key}, ${times} from ${this.ref(link.to)} group by all)`;
      return `left join ${parent} as parent${at} on ${joinCondition(link, "own", `parent${at}`)}`;
    });
    const found = parents.map(({ fromColumns }, at) => {
      const unset = fromColumns.map((column) => `own.${plainIdentifier(column)} is null`);
      return `(${[`parent${at}.${this.known} is not null`, ...unset].join(" or ")})`;
    });
    const latest = (column: string) =>
      parents.length === 1
        ? `parent0.${column}`
        : `case when ${found.join(" and ")} then greatest(${parents.map((_, at) => `parent${at}.${column}`).join(", ")}) end as ${column}`;
    return [
      `select own.*, ${latest(this.known)}, ${latest(this.cutoff)}`,
      `from (${numbered}) as own`,
      ...joins,
    ].join("\n");
  }

  /** Adds a part. No cell's name holds a colon, so none is hidden by it. */
  define(role: string, name: string, query: () => string): string {
    const ref = identifier(`${role}:${name}`);
    if (!this.parts.has(ref)) this.parts.set(ref, query());
    return ref;
  }

  ref(name: TableName): string {
    return this.define("table", name, () => {
      const { time } = tableIn(this.linkage, name);
      const select = (...more: string[]) =>
        `select ${["*", `row_number() over () as ${this.row}`, ...more].join(", ")} from ${plainTableRef(name)}`;
      if (!time) return select();
      if ("parents" in time) return this.inherited(select(), time.parents);
      const [known, cutoff] = this.instants(time.column, time.type);
      return select(`${known} as ${this.known}`, `${cutoff} as ${this.cutoff}`);
    });
  }

  /** The table that a link refers to. Of rows that share a key it has the first to be known, so no join repeats a row. */
  parentRef({ to, toColumns, holds }: Link): string {
    if (holds) return this.ref(to);
    const key = toColumns.map(plainIdentifier).join(", ");
    const order = tableIn(this.linkage, to).time ? `${this.known}, ${this.row}` : this.row;
    return this.define(
      "distinct",
      `${to}(${toColumns.join(", ")})`,
      () => `from ${this.ref(to)} qualify row_number() over (partition by ${key} order by ${order}) = 1`,
    );
  }

  /** A time as a number: milliseconds since 1970, if it is an instant. */
  asNumber(time: string): string {
    return this.calendar ? `(epoch_us(${time}) / 1000)` : time;
  }

  /** `select` after all the parts that were asked for. */
  query(select: string): string {
    const parts = [...this.parts].map(
      ([ref, query]) => `${ref} as (\n  ${query.replaceAll("\n", "\n  ")}\n)`,
    );
    return `with ${parts.join(",\n")}\n${select}`;
  }
}

/** Of each table that has a time: when each row became known, and its cutoff. NaN is a missing time. */
export async function readTimes(engine: TableEngine, linkage: Linkage) {
  const times: Record<TableName, { column?: string; known: Float64Array; cutoff: Float64Array }> = {};
  for (const table of linkage.tables.filter(({ time }) => time)) {
    const sql = new TimedTables(linkage);
    const select = `select ${sql.asNumber(sql.known)} as known, ${sql.asNumber(sql.cutoff)} as cutoff`;
    const query = sql.query(`${select} from ${sql.ref(table.name)} order by ${sql.row}`);
    const [known, cutoff] = (await engine.select(query)) as NumericColumn[];
    times[table.name] = { column: ownTime(table)?.column, known: known.values, cutoff: cutoff.values };
  }
  return times;
}
