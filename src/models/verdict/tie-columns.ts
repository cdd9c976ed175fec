import { isFreeText } from "../features/usable";
import type { ColumnFacts } from "../types";
import type { Ties } from "./types";

const MAX_OF_EACH = 3;

const spaced = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^a-z0-9]+/gi, " ")
    .trim();

const PERSON =
  /^((\w+ )?(customer|cust|client|user|patient|subject|participant|person|member|employee|student|player|speaker|account|household|device) ?(id|no|nr|number|key|code|name)|customer|client|user|patient|subject|participant|person|member|employee|student|player|speaker)$/i;
const ID = /(^| )(id|uuid|guid|key)$/i;
const TIME = /^(year|date|time|timestamp|day|week|period|t)$/i;

/** Whether its values are people or their like, of whom a model will meet new ones. */
export const namesPeople = (name: string) => PERSON.test(spaced(name));

function mayGroup(column: ColumnFacts, rowCount: number): boolean {
  const { name, type, distinct, missing } = column;
  if ((type !== "text" && type !== "integer") || distinct > 0.8 * (rowCount - missing)) return false;
  if (namesPeople(name)) return distinct >= 8;
  if (ID.test(spaced(name))) return distinct >= 20;
  return type === "text" && distinct >= Math.max(30, rowCount / 50) && !isFreeText(column, rowCount);
}

export const isDated = ({ type }: Pick<ColumnFacts, "type">) => type === "date" || type === "timestamp";

const mayBeTime = (column: ColumnFacts) =>
  column.distinct >= 5 &&
  (isDated(column) ? !/birth|born|dob/i.test(column.name) : column.type !== "text" && TIME.test(column.name));

/** The columns to check a random split against, if there are any. */
export function tiesAmong(columns: ColumnFacts[], rowCount: number): Ties | undefined {
  const first = (found: ColumnFacts[], isLikely: (column: ColumnFacts) => boolean) =>
    found
      .sort((a, b) => Number(isLikely(b)) - Number(isLikely(a)))
      .slice(0, MAX_OF_EACH)
      .map(({ name }) => name);
  const groups = first(
    columns.filter((column) => mayGroup(column, rowCount)),
    ({ name }) => namesPeople(name),
  );
  const times = first(columns.filter(mayBeTime), isDated);
  return groups.length + times.length > 0 ? { groups, times } : undefined;
}
