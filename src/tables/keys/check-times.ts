import type { ColumnInfo } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { identifier } from "../sql/quote";
import type { TableEngine, TableInfo, TableName } from "../types";
import { sameTable, type Linkage, type TimeSuggestion } from "./key";
import { counts, typeIn } from "./queries";
import { FIRST_YEAR, hasCalendar, isCalendar, LAST_YEAR, ownTime, withTimes } from "./times";

const MAX_MISSING_SHARE = 0.1;

const wordsOf = (name: string) => name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[\W_]+/g, " ");
/**
 * Names of date columns that do not say when a row became known: their dates come long before the row, or are filled in
 * after it.
 */
const NOT_ITS_TIME =
  /\b(birth\w*|born|dob|death|died|due|required|expir\w*|deadline|until|end|ended|final|last|latest|next|churn\w*|cancel\w*|closed|built)\b/i;
const LATER_THAN_ITS_TIME = /\b(ship\w*|deliver\w*|updated?|modified|paid|approved|returned|resolved)\b/i;
const YEAR = /\b(year|yr|season)\b/i;

export const namesYear = ({ name, type }: ColumnInfo) => type === "integer" && YEAR.test(wordsOf(name));

const outsideYears = (column: string) =>
  `count(*) filter (own.${identifier(column)} not between ${FIRST_YEAR} and ${LAST_YEAR})`;

/** A row of `returns` came about on its `returned_at`, however early its `order_date` is. */
function namedAfter(table: string, column: string): boolean {
  const stems = (name: string) =>
    wordsOf(name)
      .toLowerCase()
      .replace(/\b(date|time|datetime|timestamp|at|on|\d+)\b/g, "")
      .replace(/\bpaid\b/, "payment")
      .match(/\S+/g)
      ?.map((word) => word.slice(0, 4)) ?? [];
  const own = stems(column);
  return own.length === 1 && own[0] === stems(table).at(-1);
}

/** The column that most likely says when a table's rows became known. */
async function suggestTime(engine: TableEngine, table: TableInfo): Promise<string | undefined> {
  const isOwn = (name: string) => namedAfter(table.name, name);
  const plausible = table.columns.filter(({ name }) => isOwn(name) || !NOT_ITS_TIME.test(wordsOf(name)));
  const lateness = (name: string) => (isOwn(name) ? -1 : Number(LATER_THAN_ITS_TIME.test(wordsOf(name))));
  const dates = plausible
    .filter(({ type }) => isCalendar(type))
    .toSorted((a, b) => lateness(a.name) - lateness(b.name));
  const years = plausible.filter(namesYear);
  for (const { name, type } of [...dates, ...years]) {
    const [present, odd] = await counts(engine, table.name, [
      `count(own.${identifier(name)})`,
      isCalendar(type) ? "0" : outsideYears(name),
    ]);
    if (odd === 0 && present >= table.rowCount * (1 - MAX_MISSING_SHARE)) return name;
  }
}

/** Gives the tables their times, and throws if those cannot be compared. `""` says that a table has none. */
export async function declareTimes(engine: TableEngine, linkage: Linkage, times: Record<TableName, string>) {
  const declared = new Map<TableName, string>();
  for (const [name, column] of Object.entries(times)) {
    const table = linkage.tables.find((each) => sameTable(each.name, name))!;
    const type = typeIn(table, column);
    if (column && !type)
      throw new InputError(`"${table.name}" has no column "${column}" to be its time. Choose another.`);
    if (type === "text" || type === "boolean")
      throw new InputError(
        `"${column}" is ${type}, so it cannot be the time of "${table.name}". Change its type to date.`,
      );
    declared.set(table.name, column);
  }
  const timed = withTimes(linkage, declared);
  const notes: string[] = [];
  for (const table of timed.tables) {
    const time = ownTime(table);
    if (!time) continue;
    const amongDates = hasCalendar(timed) && !isCalendar(time.type);
    const [present, odd] = await counts(engine, table.name, [
      `count(own.${identifier(time.column)})`,
      amongDates ? outsideYears(time.column) : "0",
    ]);
    if (odd > 0 || (amongDates && time.type !== "integer"))
      throw new InputError(
        `The time of "${table.name}", "${time.column}", is neither a date nor a year, so it cannot be compared with the other tables' dates. Change its type to date.`,
      );
    if (present < table.rowCount)
      notes.push(
        `"${table.name}" has ${plural(table.rowCount - present, "row")} without a "${time.column}". Such a row may be late, so no row with a time sees it.`,
      );
  }
  return { ...timed, notes };
}

/** Suggests a time column for each table that has none declared. */
export async function suggestTimes(
  engine: TableEngine,
  tables: TableInfo[],
  times: Record<TableName, string>,
) {
  const suggestions: TimeSuggestion[] = [];
  for (const table of tables) {
    if (Object.keys(times).some((name) => sameTable(name, table.name))) continue;
    const column = await suggestTime(engine, table);
    if (column) suggestions.push({ table: table.name, column });
  }
  return suggestions;
}

/** Once some time is declared, only tables of events are asked for theirs: those that refer to another. */
export function undeclaredTimesWarning(
  cell: string,
  { tables, links }: Linkage,
  times: Record<TableName, string>,
  suggestions: TimeSuggestion[],
): string | undefined {
  const someTimed = tables.some(({ time }) => time);
  const lacking = tables.filter(({ name, columns, time }) => {
    if (Object.keys(times).some((table) => sameTable(table, name))) return false;
    const own = suggestions.find(({ table }) => table === name)?.column;
    // A parent's time does not stand in for a year of the table's own, unless that year is part of the link.
    if (time && "parents" in time)
      return own !== undefined && !time.parents.some(({ fromColumns }) => fromColumns.includes(own));
    const dated = own !== undefined || columns.some(({ type }) => isCalendar(type));
    return dated && links.some(({ from, to }) => from === name || (to === name && !someTimed));
  });
  if (lacking.length === 0) return;
  const names = quotedList(lacking.map(({ name }) => name));
  return `${names} ${lacking.length === 1 ? "has" : "have"} dates but no declared time, so a model can see the future and score better than it will in use. In "${cell}", choose the column that says when each row became known.`;
}
