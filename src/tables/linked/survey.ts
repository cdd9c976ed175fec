import { valueAt, type ColumnInfo, type NumericColumn } from "../../runtime/column";
import { namesYear } from "../keys/check-times";
import type { Linkage } from "../keys/key";
import { numbersOf } from "../keys/queries";
import { namedLikeKey } from "../keys/suggest";
import { FIRST_YEAR, isCalendar, LAST_YEAR } from "../keys/times";
import type { TableEngine } from "../types";
import { attributesOf, type History, type Paths, type Visit } from "./paths";
import { columnOf, Sources } from "./sources";

const MAX_COLUMNS = 60;
const MAX_SHARES = 4;
const MIN_SHARE = 0.05;
/** More values than this, most of them met once, are names and no categories. */
const MAX_LEVELS = 50;
const SPLIT_VALUE = /^(train(ing)?|val|valid|validation|dev|test(ing)?)$/i;

export interface Attribute extends ColumnInfo {
  visit: Visit;
  /** Set for a parent's column that is named like a year and holds years. */
  isYear?: boolean;
}

export interface HistorySurvey {
  /** The events that some row sees. */
  seen: number;
  /** The mean gap between events of the busiest tenth of owners, and the time from the first event to the last. */
  gap: number;
  span: number;
  numbers: (Attribute & { largest: number })[];
  categories: (Attribute & { levels: number; common: string[] })[];
  /** A column of the events' own that says which are for training and which for testing. */
  split?: string;
}

/** Without a time, the table's other rows would hand a row its own target, or that of a row held out. */
function attributesAt(linkage: Linkage, { root }: Paths, visits: Visit[]): Attribute[] {
  return visits
    .filter(({ table }) => table !== root.table || table.time)
    .flatMap((visit) => attributesOf(linkage, visit.table).map((column) => ({ ...column, visit })));
}

/** The parents' columns that are worth having, and the parents that no row sees. */
export async function surveyParents(engine: TableEngine, linkage: Linkage, paths: Paths) {
  if (paths.parents.length === 0) return { columns: [], unseen: [] };
  const sql = new Sources(linkage, paths);
  // If the tables' times are plain numbers, date columns are left out, because nothing says whether such a date had
  // passed yet.
  const all = attributesAt(linkage, paths, paths.parents).filter(
    ({ type }) => !isCalendar(type) || sql.calendar || !sql.isTimed,
  );
  const years = all.filter(namesYear);
  const texts = all.filter(({ type }) => type === "text");
  const seen = (visit: Visit, condition: string) => `filter (${condition} and ${sql.sees(visit) ?? "true"})`;
  const aggregates = [
    ...paths.parents.map((visit) => `count(${visit.alias}.${sql.row}) ${seen(visit, "true")}`),
    ...texts.flatMap(({ visit, name }) => {
      const filter = seen(visit, `${columnOf(visit, name)} is not null`);
      return [columnOf(visit, name), `${visit.alias}.${sql.row}`].map(
        (each) => `count(distinct ${each}) ${filter}`,
      );
    }),
    ...years.map(({ visit, name }) => {
      const column = columnOf(visit, name);
      return `2 * count(distinct ${column}) filter (${column} between ${FIRST_YEAR} and ${LAST_YEAR}) - count(distinct ${column})`;
    }),
  ];
  const list = aggregates.map((aggregate, at) => `${aggregate} as n${at}`).join(", ");
  const found = await numbersOf(engine, sql.query(`select ${list} ${sql.rows()}`));
  const unseen = paths.parents.filter((_, at) => found[at] === 0);
  const names = texts.filter((_, at) => {
    const [levels, rows] = found.slice(paths.parents.length + 2 * at);
    return levels > MAX_LEVELS && levels > rows / 2;
  });
  for (const [at, column] of years.entries()) column.isYear = found.at(at - years.length)! >= 0;
  return {
    columns: all.filter((column) => !names.includes(column) && !unseen.includes(column.visit)),
    unseen,
  };
}

/** Looks only at events that some row sees, so that the future does not even choose the features. */
export async function surveyHistory(
  engine: TableEngine,
  linkage: Linkage,
  paths: Paths,
  history: History,
): Promise<HistorySurvey> {
  // An event's other dates, such as the day that an order was shipped, may have been filled in after it.
  const attributes = attributesAt(linkage, paths, [history.events, ...history.lookups])
    .filter(({ type }) => !isCalendar(type))
    .slice(0, MAX_COLUMNS);
  const isCategory = ({ name, type }: Attribute) =>
    type === "text" || (type === "integer" && namedLikeKey(name));
  const [categories, numbers] = [
    attributes.filter(isCategory),
    attributes.filter((each) => !isCategory(each)),
  ];

  function overSeen(
    columns: Attribute[],
    cast: string,
    select: (seen: string, key: string) => string,
  ): string {
    const sql = new Sources(linkage, paths);
    const [time, eventKey] = [sql.eventTime(history), sql.eventKey(history)];
    const key = eventKey.map((_, at) => `key${at}`);
    const named = (values: string[]) => values.map((value, at) => `${value} as ${key[at]}`);
    const latest = sql.isTimed && time ? [`max(own.${sql.cutoff}) as latest`] : [];
    const owners = `select distinct ${[...named(sql.ownerKey(history)), ...latest].join(", ")} ${sql.rows()} group by all`;
    const isSeen = [
      ...eventKey.map((value, at) => `${value} = owners.${key[at]}`),
      ...latest.map(() => `${time} < owners.latest`),
    ];
    const list = [
      ...named(eventKey),
      `${time ? sql.asNumber(time) : "null::double"} as moment`,
      ...columns.map(({ visit, name }, at) => `${columnOf(visit, name)}::${cast} as value${at}`),
    ];
    const seen = sql.define(
      "seen",
      "events",
      () =>
        `select ${list.join(", ")} ${sql.events(history)} join (${owners}) as owners on ${isSeen.join(" and ")}`,
    );
    return sql.query(select(seen, key.join(", ")));
  }

  const [seen, gap, span, ...largest] = await numbersOf(
    engine,
    overSeen(numbers, "double", (events, key) => {
      const values = numbers.map((_, at) => `value${at}`);
      const sizes = values
        .map((value) => `, max(abs(${value})) filter (isfinite(${value})) as ${value}`)
        .join("");
      const outer = values.map((value) => `, max(${value}) as ${value}`).join("");
      return `select coalesce(sum(events), 0) as seen, quantile_disc((latest - earliest) / nullif(moments - 1, 0), 0.1) as gap,
        max(latest) - min(earliest) as span ${outer}
        from (select count(*) as events, min(moment) as earliest, max(moment) as latest,
          count(distinct moment) as moments ${sizes} from ${events} group by ${key})`;
    }),
  );
  const counted = categories.map(() => ({ levels: 0, common: [] as string[] }));
  if (categories.length > 0 && seen > 0) {
    const tops = (events: string) =>
      categories.map(
        (_, at) => `(select ${at} as place, value${at} as value, count(*) / sum(count(*)) over () as share,
          count(*) over () as levels from ${events} where value${at} is not null group by value${at}
          order by share desc, value limit ${MAX_SHARES})`,
      );
    const columns = await engine.select(
      overSeen(categories, "varchar", (events) => tops(events).join(" union all ")),
    );
    (columns[0] as NumericColumn).values.forEach((place, row) => {
      const [, value, share, levels] = columns.map((column) => valueAt(column, row));
      counted[place].levels = Number(levels);
      if (Number(share) >= MIN_SHARE) counted[place].common.push(String(value));
    });
  }
  const surveyed = categories
    .map((column, at) => ({ ...column, levels: counted[at].levels, common: counted[at].common.sort() }))
    .filter(({ common }) => common.length > 0);
  const splits = surveyed.filter(({ common }) => common.every((value) => SPLIT_VALUE.test(value)));
  return {
    seen,
    gap,
    span,
    numbers: numbers.map((column, at) => ({ ...column, largest: largest[at] })),
    categories: surveyed.filter((column) => !splits.includes(column)),
    split: splits.find(
      ({ visit, levels, common }) =>
        visit === history.events && levels <= 3 && common.some((value) => /^train/i.test(value)),
    )?.name,
  };
}

export const hasFewLevels = ({ levels }: { levels: number }) => levels <= MAX_LEVELS;
