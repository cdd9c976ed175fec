import type { ColumnInfo } from "../runtime/column";
import { toDoubles } from "./convert/from-database";
import type { SqlColumn } from "./convert/sql-types";
import type { Database } from "./database";
import { identifier, tableRef } from "./sql/quote";
import { finiteSql } from "./steps/columns/exact";
import { resultName } from "./steps/columns/result";
import { conditionSql } from "./steps/conditions";
import { findColumn } from "./steps/find-column";
import { caselessSql } from "./steps/rows/sort";
import type { Look, TableName } from "./types";

// A look, which is the grid's sort and filter, is held as a list of row numbers, so that sorting a long table copies
// none of its values.

/** The table with its row numbers. A column may have taken the name of DuckDB's own. */
function withRowIds(name: TableName, columns: SqlColumn[]) {
  const id = resultName("", "rowid", columns);
  const from =
    id === "rowid" ? tableRef(name) : `(select *, row_number() over () - 1 as ${id} from ${tableRef(name)})`;
  return { id, from };
}

const sortKey = (column: ColumnInfo) =>
  column.type === "text" ? caselessSql(identifier(column.name)) : finiteSql(column);

/** The numbers of a look's rows, in its order, which is that of a sort step that ignores case. */
export function rowsOfLook(
  db: Database,
  name: TableName,
  columns: SqlColumn[],
  { sort, matching }: Look,
): Float64Array {
  const { id, from } = withRowIds(name, columns);
  const where = matching
    ? matching.map((each) => conditionSql(each, columns)).join(" or ") || "false"
    : "true";
  const order = sort
    ? `order by ${sortKey(findColumn(columns, sort.column))} ${sort.direction === "desc" ? "desc" : "asc"}, ${id}`
    : "";
  return toDoubles(db.query(`select ${id}::double from ${from} where ${where} ${order}`).getChildAt(0)!);
}

/** A `from` clause for these rows, in this order. */
export function rowsAt(
  name: TableName,
  columns: SqlColumn[],
  wanted: SqlColumn[],
  rows: Float64Array,
): string {
  if (rows.length === 0) return `${tableRef(name)} limit 0`;
  const { id, from } = withRowIds(name, columns);
  const place = resultName("", "place", columns);
  const list = `string_split('${rows.join()}', ',')::bigint[]`;
  const values = wanted.map((column) => `t.${identifier(column.name)}`).join(", ");
  // DuckDB skips the rows that a short written list leaves out.
  const narrowed = rows.length <= 1000 ? `where t.${id} in (${rows.join()})` : "";
  const places = `(select unnest(${list}) as ${id}, unnest(range(${rows.length})) as ${place})`;
  return `(select ${values} from ${from} t join ${places} p on t.${id} = p.${id} ${narrowed} order by p.${place})`;
}
