import { tableColumns } from "../catalog";
import { type SqlColumn, textSql } from "../convert/sql-types";
import type { Database } from "../database";
import { identifier, literal } from "../sql/quote";
import type { TableName } from "../types";
import { joinedLines } from "./lines";

/** DuckDB's own JSON functions are an extension, which it would have to download. */
function stringSql(value: string): string {
  const escape = (sql: string, code: number) =>
    `replace(${sql}, chr(${code}), ${literal(JSON.stringify(String.fromCharCode(code)).slice(1, -1))})`;
  const plain = [92, 34].reduce(escape, value);
  const withControls = Array.from({ length: 32 }, (_, code) => code).reduce(escape, plain);
  return `'"' || case when regexp_matches(${value}, '[\\x00-\\x1f]') then ${withControls} else ${plain} end || '"'`;
}

function valueSql(column: SqlColumn): string {
  const value = identifier(column.name);
  if (column.type === "text") return stringSql(value);
  const text = textSql(value, column);
  if (column.type === "date" || column.type === "timestamp") return `'"' || ${text} || '"'`;
  // DuckDB writes .5 for a decimal that has no room for a whole part.
  return column.sqlType.startsWith("DECIMAL") ? `regexp_replace(${text}, '^(-?)\\.', '\\10.')` : text;
}

/** An array with an object for each row. Numbers keep all their digits. */
export function writeJson(db: Database, name: TableName): Blob {
  const columns = tableColumns(db, name);
  const type = "application/json";
  const keys = columns.map((column) => JSON.stringify(column.name));
  const members = columns.map(
    (column, i) => `${literal(`${i > 0 ? "," : ""}${keys[i]}:`)}, coalesce(${valueSql(column)}, 'null')`,
  );
  const rows = joinedLines(db, name, columns, `concat(',', chr(10), '{', ${members.join(", ")}, '}')`);
  return new Blob(["[", rows.slice(1), "\n]\n"], { type });
}
