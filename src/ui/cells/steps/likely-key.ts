import type { ColumnInfo } from "../../../runtime/column";
import type { TableInfo } from "../../../tables/types";

const isKeyName = (name: string) =>
  /(^|_| )(id|key|code)$/i.test(name) || /[a-z](ID|Id|Key|Code)$/.test(name);

/** Two columns to join on: of one name and type, and for choice called like a key. */
export function likelyKey(here: ColumnInfo[], there: ColumnInfo[]) {
  const pairs = here.flatMap(({ name, type }) => {
    const other = there.find((each) => each.type === type && each.name.toLowerCase() === name.toLowerCase());
    return other ? [{ column: name, other: other.name }] : [];
  });
  return pairs.find(({ column }) => isKeyName(column)) ?? pairs.at(0);
}

/** Where two tables share no column: a third that shares a key with each. */
export function bridgeBetween(here: ColumnInfo[], there: ColumnInfo[], tables: TableInfo[]) {
  if (likelyKey(here, there)) return undefined;
  const sharesKey = (a: ColumnInfo[], b: ColumnInfo[]) => isKeyName(likelyKey(a, b)?.column ?? "");
  return tables.find(({ columns }) => sharesKey(here, columns) && sharesKey(columns, there));
}
