import type { ColumnInfo } from "../../../runtime/column";

/** Two columns to join on: of one name and type, and for choice called like a key. */
export function likelyKey(here: ColumnInfo[], there: ColumnInfo[]) {
  const pairs = here.flatMap(({ name, type }) => {
    const other = there.find((each) => each.type === type && each.name.toLowerCase() === name.toLowerCase());
    return other ? [{ column: name, other: other.name }] : [];
  });
  return pairs.find(({ column }) => /(^|_| )(id|key|code)$/i.test(column)) ?? pairs.at(0);
}
