import { type CellObject, utils, write } from "@e965/xlsx";
import type { Value } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import { rowCount, tableColumns } from "../catalog";
import { readRows } from "../convert/from-database";
import type { SqlColumn } from "../convert/sql-types";
import type { Database } from "../database";
import type { TableName } from "../types";
import { windows } from "./lines";

/** A sheet's own limits. Its first row holds the names. */
const MAX_ROWS = 2 ** 20 - 1;
const MAX_COLUMNS = 2 ** 14;
const MAX_CHARACTERS = 2 ** 15 - 1;
const MAX_DIGITS = 15;
/** The library builds a sheet whole, in memory. */
const MAX_VALUES = 3_000_000;
const WIDTHS = { least: 8, most: 50 };

const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
/** 1 March 1900. Spreadsheets disagree on the days before it. */
const FIRST_DAY = 61;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

function checkSize(rows: number, columns: number): void {
  const limits = [
    [rows, MAX_ROWS, "row"],
    [columns, MAX_COLUMNS, "column"],
    [rows * columns, MAX_VALUES, "value"],
  ] as const;
  for (const [size, limit, unit] of limits) {
    if (size <= limit) continue;
    throw new InputError(
      `It has ${plural(size, unit)}, and a workbook can take ${limit.toLocaleString("en-US")}. Filter or group it first, or download CSV or Parquet.`,
    );
  }
}

function textCell(text: string, column: string): CellObject {
  // The format reads _x0041_ as a character's code.
  const escaped = text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  if (escaped.length <= MAX_CHARACTERS) return { t: "s", v: escaped, z: "@" };
  throw new InputError(
    `"${column}" holds a text of ${plural(text.length, "character")}, and a workbook's cell can take ${MAX_CHARACTERS.toLocaleString("en-US")}. Leave the column out, or download CSV.`,
  );
}

const digitsOf = (value: Value) =>
  String(value)
    .replace(/e.*|\D/g, "")
    .replace(/^0+/, "").length;

/** How a column's values are written. Exact numbers that a spreadsheet would round make their whole column text. */
function cellWriter({ name, type, sqlType }: SqlColumn, values: Value[]): (value: Value) => CellObject {
  const asText = (value: Value) => textCell(String(value), name);
  if (type === "text") return asText;
  if (type === "boolean") return (value) => ({ t: "b", v: value as boolean });
  if (type === "integer" || type === "number") {
    if (sqlType !== "DOUBLE" && values.some((value) => digitsOf(value) > MAX_DIGITS)) return asText;
    // The general format shows twelve digits as 1.23E+11.
    return (value) => ({ t: "n", v: Number(value), ...(type === "integer" && { z: "0" }) });
  }
  const hasTimes = values.some((value) => /T(?!00:00:00$)/.test(String(value)));
  const z = hasTimes ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd";
  return (value) => {
    const day = (Date.parse(type === "date" ? `${value}` : `${value}Z`) - DAY_ZERO) / DAY;
    return day >= FIRST_DAY && /^\d{4}-[\d:.T-]+$/.test(String(value))
      ? { t: "n", v: day, z }
      : asText(value);
  };
}

function sheetName(table: TableName): string {
  const name = table
    .split(".")
    .at(-1)!
    .replace(/[[\]:*?/\\'\p{Cc}]/gu, "_")
    .slice(0, 31);
  // Excel keeps this one for itself.
  return name.toLowerCase() === "history" ? `${name}_` : name;
}

/** One sheet. A missing value is an empty cell, and text is never a formula. */
export function writeWorkbook(db: Database, name: TableName): Blob {
  const columns = tableColumns(db, name);
  checkSize(rowCount(db, name), columns.length);
  const rows = [...windows(db, name, columns)].flatMap((window) => readRows(db, window, columns));
  const cells = [
    columns.map((column) => textCell(column.name, column.name)),
    ...rows.map((): CellObject[] => []),
  ];
  const widths = columns.map((column, at) => {
    const values = rows.map((row) => row[at]);
    const cellOf = cellWriter(column, values);
    let width = Math.max(WIDTHS.least, column.name.length);
    values.forEach((value, row) => {
      if (value === null) return;
      cells[row + 1][at] = cellOf(value);
      width = Math.max(width, String(value).length);
    });
    return { wch: Math.min(width + 2, WIDTHS.most) };
  });
  const range = utils.encode_range({ r: 0, c: 0 }, { r: rows.length, c: columns.length - 1 });
  const book = utils.book_new({ "!data": cells, "!ref": range, "!cols": widths }, sheetName(name));
  return new Blob([write(book, { type: "array", bookType: "xlsx", bookSST: true, compression: true })], {
    type: TYPE,
  });
}
