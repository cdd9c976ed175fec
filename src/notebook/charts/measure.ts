import { sum } from "../../numeric/summary";
import type { ColumnProfile } from "../../tables/types";
import { AGGREGATES, measureTitle, type AggregateName } from "./aggregates";
import type { Axis } from "./data";
import { numberSql, type Source } from "./source";

interface Measured {
  /** For each key, its value in each group. */
  keys: number[][];
  values: number[];
  axis: Axis;
  placed: number;
}

/** Counts and sums add up to something; means do not. */
export const addsUp = (column: ColumnProfile | undefined, aggregate: AggregateName) =>
  !column || aggregate === "sum";

export const measureSql = (column: ColumnProfile | undefined, aggregate: AggregateName) =>
  column ? `${AGGREGATES[aggregate].sql}(${numberSql(column)})` : "count(*)";

/** Combines a column, or counts rows if there is none, in each group of `keys`. Groups come in order. */
export async function measure(
  source: Source,
  keys: string[],
  column: ColumnProfile | undefined,
  aggregate: AggregateName,
): Promise<Measured> {
  const { sql } = AGGREGATES[aggregate];
  const names = keys.map((_, index) => `key${index}`);
  const [values, counts, ...groups] = await source.numbers(
    `select ${column ? sql : "count"}(value)::double, count(*)::double, ${names}
     from (select ${column ? numberSql(column) : 1} as value, ${keys.map((key, at) => `${key} as ${names[at]}`)}
           from ${source.from})
     where ${["value", ...names].map((name) => `${name} is not null`).join(" and ")}
     group by ${names} order by ${names}`,
  );
  const combined = counts.some((count) => count > 1);
  const title = column ? measureTitle(column.name, combined ? aggregate : undefined) : "Rows";
  return { keys: groups, values, axis: { title, scale: "number" }, placed: sum(counts) };
}
