import { rowCount, rowWindow, tableColumns } from "../catalog";
import { type SqlColumn, textSql } from "../convert/sql-types";
import type { Database } from "../database";
import { identifier, literal } from "../sql/quote";
import type { TableName } from "../types";

const VALUES_PER_READ = 1_000_000;
// These patterns mean the same to JavaScript, for the header, and to DuckDB, for the rows.
const NEEDS_QUOTES = /^$|^\s|\s$|[",\r\n]/;
const LOOKS_LIKE_FORMULA = /^[-=+@\t\r]/;

function headerField(name: string, forSpreadsheet: boolean): string {
  const text = forSpreadsheet && LOOKS_LIKE_FORMULA.test(name) ? `'${name}` : name;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function fieldSql(column: SqlColumn, forSpreadsheet: boolean): string {
  const value = identifier(column.name);
  if (column.type !== "text") return textSql(value, column);
  const matches = (pattern: RegExp) => `regexp_matches(${value}, ${literal(pattern.source)})`;
  const quoted = (prefix: string) => `${literal(`"${prefix}`)} || replace(${value}, '"', '""') || '"'`;
  const formula = forSpreadsheet ? `when ${matches(LOOKS_LIKE_FORMULA)} then ${quoted("'")}` : "";
  return `case ${formula} when ${matches(NEEDS_QUOTES)} then ${quoted("")} else ${value} end`;
}

/** For a spreadsheet, a byte-order mark announces UTF-8 and an apostrophe keeps text from running as a formula. */
export function writeCsv(db: Database, name: TableName, forSpreadsheet: boolean): Blob {
  const columns = tableColumns(db, name);
  const header = columns.map((column) => headerField(column.name, forSpreadsheet)).join(",");
  const parts: BlobPart[] = [`${forSpreadsheet ? "\ufeff" : ""}${header}\n`];
  const fields = columns.map((column) => fieldSql(column, forSpreadsheet));
  // Readers skip blank lines, so a lone missing value is written as empty text.
  const line = fields.length === 1 ? `coalesce(${fields[0]}, '""')` : fields.join(", ',', ");

  const [rows, perRead] = [rowCount(db, name), Math.ceil(VALUES_PER_READ / columns.length)];
  for (let first = 0; first < rows; first += perRead) {
    const lines = db.query(
      `select concat(${line}, chr(10)) from ${rowWindow(name, columns, first, perRead)}`,
    );
    // Arrow keeps a column's text end to end, which is the file itself.
    const chunks = lines.getChildAt(0)!.data;
    parts.push(
      new Blob(chunks.map(({ values, valueOffsets, length }) => values.subarray(0, valueOffsets[length]))),
    );
  }
  return new Blob(parts, { type: "text/csv" });
}
