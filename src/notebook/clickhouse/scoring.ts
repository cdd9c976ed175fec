import { toSql } from "../../export/sql/to-sql";
import { sqlNotes } from "../../export/sql/usage";
import type { ColumnInfo } from "../../runtime/column";
import type { ModelFile } from "../../runtime/format";
import { parseSelect, sourceOf, wholeTableOf } from "../../tables/clickhouse/query";
import { plainName } from "../../tables/clickhouse/quote";

const PREVIEW_ROWS = 8;

/** How to score a query's rows in ClickHouse: a query for the first few, and what writes all to the table `into`. */
export function scoringOf(model: ModelFile, query: string, columns: ColumnInfo[], into: string) {
  const select = parseSelect(query);
  // The export takes a name in double quotes, and without escapes.
  const name = wholeTableOf(select);
  const table = name && !/["\\]|``/.test(name) && name.replaceAll("`", '"');
  const all = toSql(model, "clickhouse", table ? { table, columns } : { query: select.sql, columns });
  const few = toSql(model, "clickhouse", {
    query: `SELECT * FROM ${sourceOf(select)} LIMIT ${PREVIEW_ROWS}`,
    columns,
  });
  return {
    added: all.added,
    preview: { query: few.select, limits: few.limits },
    notes: sqlNotes(model, all),
    statement: `CREATE TABLE ${plainName(into)} ENGINE = MergeTree ORDER BY tuple() AS\n${all.sql};\n`,
  };
}
