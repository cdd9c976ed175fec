import type { ColumnInfo } from "../../runtime/column";
import { tableColumns } from "../catalog";
import { type SqlColumn, textSql } from "../convert/sql-types";
import type { Database } from "../database";
import { identifier, literal } from "../sql/quote";
import type { TableName } from "../types";
import { joinedLines } from "./lines";

const FORMATS = {
  csv: { separator: ",", type: "text/csv" },
  tsv: { separator: "\t", type: "text/tab-separated-values" },
};
// These patterns mean the same to JavaScript, for the header, and to DuckDB, for the rows.
// Other separators, a comment mark and a single quote are quoted too, or a reader might take them for its own.
const NEEDS_QUOTES = /^$|^[\s#'`]|\s$|[",;|\t\r\n]/;
export const LOOKS_LIKE_FORMULA = /^(\s*[-=+@]|[\t\r])/;

const inQuotes = (text: string) => `"${text.replaceAll('"', '""')}"`;

function headerField(name: string, forSpreadsheet: boolean): string {
  const text = forSpreadsheet && LOOKS_LIKE_FORMULA.test(name) ? `'${name}` : name;
  return NEEDS_QUOTES.test(name) ? inQuotes(text) : text;
}

function headerLine(columns: ColumnInfo[], separator: string, forSpreadsheet: boolean): string {
  const fields = columns.map(({ name }) => headerField(name, forSpreadsheet));
  return `${forSpreadsheet ? "\ufeff" : ""}${fields.join(separator)}\n`;
}

/** What `fieldSql` makes of a text. */
function textField(text: string, forSpreadsheet: boolean): string {
  // To DuckDB, these are the only spaces.
  const matched = text.replace(/[^\S\t\n\f\r ]/g, "x");
  if (forSpreadsheet && LOOKS_LIKE_FORMULA.test(matched)) return inQuotes(`'${text}`);
  return NEEDS_QUOTES.test(matched) ? inQuotes(text) : text;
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
export function writeDelimited(
  db: Database,
  name: TableName,
  format: keyof typeof FORMATS,
  forSpreadsheet: boolean,
): Blob {
  const { separator, type } = FORMATS[format];
  const columns = tableColumns(db, name);
  const fields = columns.map((column) => fieldSql(column, forSpreadsheet));
  // Readers skip blank lines, so a lone missing value is written as empty text.
  const line =
    fields.length === 1 ? `coalesce(${fields[0]}, '""')` : fields.join(`, ${literal(separator)}, `);
  const rows = joinedLines(db, name, columns, `concat(${line}, chr(10))`);
  return new Blob([headerLine(columns, separator, forSpreadsheet), rows], { type });
}

/** The same CSV file, of values that are text already. */
export function csvOf(columns: ColumnInfo[], rows: (string | null)[][], forSpreadsheet: boolean): Blob {
  const { separator, type } = FORMATS.csv;
  const field = (text: string | null, at: number) =>
    text !== null && columns[at].type === "text" ? textField(text, forSpreadsheet) : text;
  const lines = rows.map((row) => `${row.map(field).join(separator) || '""'}\n`);
  return new Blob([headerLine(columns, separator, forSpreadsheet), lines.join("")], { type });
}
