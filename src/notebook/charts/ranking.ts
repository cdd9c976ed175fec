import { valueAt } from "../../runtime/column";
import { identifier, literal } from "../../tables/sql/quote";
import type { ColumnProfile } from "../../tables/types";
import { alongAxis, labelled, labelOrder, MAX_ON_AXIS, MISSING, type Grouping } from "./grouping";
import { byPeriod, type Periods } from "./periods";
import type { ChartSettings } from "./settings";
import type { Source } from "./source";

/** The values of a column, or its periods, in the order of `sizeSql`. Those past the limit are in group -1. */
async function byRank(
  source: Source,
  column: ColumnProfile,
  periods: Periods | undefined,
  sizeSql: string,
  { sort, top }: ChartSettings,
): Promise<Grouping> {
  const value = periods ? `${periods.sql}::integer` : identifier(column.name);
  const end = sort === "smallest" ? "smallest" : "largest";
  const [keys, places, totals] = await source.select(
    `select value::varchar, row_number() over (order by value)::double, (count(*) over ())::double
     from (select ${value} as value, ${sizeSql} as size from ${source.from} group by 1)
     where size is not null ${periods ? "and value is not null" : ""}
     order by size ${end === "smallest" ? "asc" : "desc"}, value limit ${top ?? MAX_ON_AXIS}`,
  );
  const labelOf = (key: string) =>
    periods ? periods.labels[Number(key)] : column.type === "number" ? String(Number(key)) : key;
  const found = Array.from(places.type === "text" ? [] : places.values, (place, row) => {
    const key = valueAt(keys, row) as string | null;
    return { key, place, label: key === null ? MISSING : labelOf(key) };
  });
  const compare = labelOrder(found.flatMap(({ key }) => key ?? []));
  if (sort === "label")
    found.sort((a, b) => (column.type === "text" ? compare(a.label, b.label) : a.place - b.place));
  const total = found.length && (valueAt(totals, 0) as number);
  if (total > found.length)
    source.notes.push(`Showing the ${found.length} ${end} of ${total.toLocaleString("en-US")}.`);
  const cases = found.map(
    ({ key }, at) => `when ${value}::varchar is not distinct from ${literal(key)} then ${at}`,
  );
  return labelled(
    cases.length > 0 ? `case ${cases.join(" ")} else -1 end` : "-1",
    periods?.axis.title ?? column.name,
    found.map(({ label }) => label),
  );
}

interface Room {
  bins: number;
  periods: number;
  /** Whether rare categories are left out, or gathered into one. */
  hideRest?: boolean;
}

/** The places of bars or boxes along x. `sizeSql` is the aggregate by which they are sorted. */
export async function placesAlong(
  source: Source,
  column: ColumnProfile,
  sizeSql: string,
  settings: ChartSettings,
  room: Room,
): Promise<Grouping & Partial<Periods>> {
  const { every, sort, top } = settings;
  const periods = await byPeriod(source, column, every, room.periods);
  if (top || sort === "largest" || sort === "smallest")
    return byRank(source, column, periods, sizeSql, settings);
  return (
    periods ?? alongAxis(source, column, room.bins, { hideRest: room.hideRest, byLabel: sort === "label" })
  );
}
