import type { ColumnInfo } from "../../../runtime/column";
import type { ColumnProfile } from "../../../tables/types";

const PERSON =
  /customer|client|user|member|account|patient|player|driver|subscriber|donor|buyer|student|employee/i;
const ID = /(^|[\W_])(id|key|code|no)$/i;

const isDated = ({ type }: ColumnInfo) => type === "date" || type === "timestamp";
const namesSomeone = ({ name, type }: ColumnInfo) =>
  (type === "text" || type === "integer") && (PERSON.test(name) || ID.test(name) || /[a-z]I[dD]$/.test(name));

export const mayBeEvents = (columns: ColumnInfo[]) => columns.some(isDated) && columns.some(namesSomeone);

/** Whose events a table most likely holds, and when they happened. */
export function suggestQuestion(profiles: ColumnProfile[], rowCount: number) {
  const repeated = profiles.filter(
    (column) =>
      column.distinct > 1 && column.distinct < 0.9 * (rowCount - column.missing) && namesSomeone(column),
  );
  const byCount = repeated.toSorted((a, b) => b.distinct - a.distinct);
  const time = profiles.filter(isDated).toSorted((a, b) => a.missing - b.missing)[0];
  return { for: (byCount.find(({ name }) => PERSON.test(name)) ?? byCount[0])?.name, time: time?.name };
}
