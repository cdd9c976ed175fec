import type { ColumnInfo } from "../../runtime/column";
import { plainIdentifier } from "../sql/quote";
import { uniqueName } from "../sql/unique-name";

/** `table` with a further column, `position`, to restore its order after a join or a window. */
export function numbered(table: string, columns: ColumnInfo[]): { from: string; position: string } {
  const names = columns.map(({ name }) => name);
  const position = uniqueName("row_order", names);
  return { from: `(select *, row_number() over () as ${position} from ${table})`, position };
}

/** Each different row of `table` once, where it first appears. */
export function distinctRows(table: string, columns: ColumnInfo[]): string {
  const { from, position } = numbered(table, columns);
  const list = columns.map(({ name }) => plainIdentifier(name)).join(", ");
  return `select ${list}\nfrom ${from}\ngroup by ${list}\norder by min(${position})`;
}
