import { type Column, type ColumnInfo, columnLength, isMissing, textColumn } from "../runtime/column";
import { DAY } from "../runtime/forecast/times";
import { toValue } from "./convert/from-database";
import { type Batch, bitAt, type ColumnBuffers } from "./read/batch";
import { readFile } from "./read/formats";
import { explained } from "./sql/errors";
import { namesBeside } from "./sql/unique-name";
import type { TableEngine, TableInfo, TableName } from "./types";
import { csvOf } from "./write/csv";

/** For a larger file, starting DuckDB is worth its time. */
const MAX_BYTES = 1 << 20;
/** This limit catches a small compressed file that unpacks to a large table. */
const MAX_VALUES = 500_000;
/** From the year 1 up to the year 10000, outside which DuckDB and JavaScript spell dates differently. */
const [FIRST_MOMENT, END_MOMENT] = [-62_135_596_800_000, 253_402_300_800_000];

/** The small engine was asked for more than it can do exactly. Begin again with the full one. */
export class NeedsDatabase extends Error {}

function giveUp(): never {
  throw new NeedsDatabase();
}

const isMoment = (value: number, unit: number) =>
  value % unit === 0 && value >= FIRST_MOMENT && value < END_MOMENT;

/** Whether a double is just what a table would hold. */
const IS_EXACT = {
  number: () => true,
  integer: Number.isSafeInteger,
  boolean: (value: number) => value === 0 || value === 1,
  date: (value: number) => isMoment(value, DAY),
  timestamp: (value: number) => isMoment(value, 1),
};

/** A column as it would come back from a table. */
function asStored(column: Column): Column {
  if (column.type === "text") {
    const texts = Array.from(column.codes, (code) => column.levels[code] ?? null);
    return textColumn(column.name, texts);
  }
  const { name, type } = column;
  const values = column.values.map((value) => {
    if (!Number.isFinite(value)) return NaN;
    if (!IS_EXACT[type](value)) giveUp();
    // Only a number can be -0.
    return type === "number" ? value : value + 0;
  });
  return { name, type, values };
}

// A leading byte-order mark in a value is data.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function readValue(column: ColumnBuffers, row: number): string | number | null {
  if (!bitAt(column.valid, row)) return null;
  switch (column.type) {
    case "text":
      return decoder.decode(column.values.subarray(column.offsets[row], column.offsets[row + 1]));
    case "boolean":
      return Number(bitAt(column.values, row));
    case "date":
      return column.values[row] * DAY;
    case "timestamp":
      return column.values[row] % 1000n === 0n ? Number(column.values[row] / 1000n) : giveUp();
    default:
      return Number(column.values[row]);
  }
}

function columnsOf(batches: Batch[]): Column[] {
  return batches[0].columns.map(({ name, type }, at) => {
    const values = batches.flatMap(({ rowCount, columns }) =>
      Array.from({ length: rowCount }, (_, row) => readValue(columns[at], row)),
    );
    if (type === "text") return textColumn(name, values as (string | null)[]);
    return asStored({ name, type, values: Float64Array.from(values, (value) => Number(value ?? NaN)) });
  });
}

/** DuckDB's spelling: `1.0`, `0.0001`, `1e-05`, `1e+16`. */
function doubleText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/(?<=e.)\d$/, "0$&");
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** A value as `textSql` gives it. */
function textAt(column: Column, row: number): string | null {
  if (isMissing(column, row)) return null;
  if (column.type === "text") return column.levels[column.codes[row]];
  const value = column.values[row];
  if (column.type === "number") return doubleText(value);
  if (column.type === "integer") return String(value);
  if (column.type === "boolean") return String(value === 1);
  const moment = new Date(value).toISOString();
  return column.type === "date" ? moment.slice(0, 10) : moment.replace(/\.?0*Z$/, "");
}

function shownAt(column: Column, row: number) {
  const isDouble = column.type === "number" || column.type === "boolean";
  if (isDouble && !isMissing(column, row)) return toValue(column.values[row], column);
  // Arrow's decoder, through which the full engine gives rows, drops a leading byte-order mark.
  return toValue(textAt(column, row)?.replace(/^\ufeff/, "") ?? null, column);
}

const infoOf = ({ name, type }: ColumnInfo) => ({ name, type });

/**
 * Holds small tables in plain arrays, for a command that needs no SQL and would spend most of its time on starting
 * DuckDB. It answers as the full engine does, or throws `NeedsDatabase`.
 */
export function createSmallEngine(): TableEngine {
  const tables = new Map<TableName, Column[]>();
  const tableOf = (name: TableName) => tables.get(name) ?? giveUp();
  const columnOf = (table: TableName, name: string) =>
    tableOf(table).find((column) => column.name === name) ?? giveUp();

  function keep(name: TableName, columns: Column[]): TableInfo {
    // DuckDB has its own ways with names that are empty, repeated or hold a zero byte.
    const names = new Set(columns.map((column) => column.name.toLowerCase()));
    if (names.size < columns.length || [...names].some((each) => /^$|\0/.test(each))) giveUp();
    const [rowCount, ...others] = new Set(columns.map(columnLength));
    if (rowCount === undefined || others.length > 0) giveUp();
    tables.set(name, columns);
    return { name, columns: columns.map(infoOf), rowCount };
  }

  return {
    async load(name, file, fileName, options) {
      if (file.size > MAX_BYTES) giveUp();
      const reading = readFile(file, fileName, options);
      const next = () => reading.next().catch((error) => Promise.reject(explained(error)));
      let batches: Batch[] = [];
      for (;;) {
        const { done, value } = await next();
        if (done) {
          // Only Parquet can hold text that is not UTF-8.
          if (value.casts?.length || value.format === "parquet") giveUp();
          return { table: keep(name, columnsOf(batches)), report: value };
        }
        batches = value.startsOver ? [value] : [...batches, value];
        const rows = batches.reduce((sum, { rowCount }) => sum + rowCount, 0);
        if (rows * value.columns.length > MAX_VALUES) giveUp();
      }
    },

    async store(name, columns, base, { inPlace } = {}) {
      const [added, before] = [columns.map(asStored), base === undefined ? [] : tableOf(base)];
      const replaced = (column: Column) => added.find((each) => each.name === column.name) ?? column;
      if (inPlace) return keep(name, before.map(replaced));
      const names = namesBeside(before, added);
      return keep(name, [...before.map((column, at) => ({ ...column, name: names[at] })), ...added]);
    },

    drop: async (name) => void tables.delete(name),

    column: async (name, column) => structuredClone(columnOf(name, column)),

    async rows(name, offset, count, names, look) {
      if (look) giveUp();
      const columns = names?.map((column) => columnOf(name, column)) ?? tableOf(name);
      const length = Math.min(count, columnLength(tableOf(name)[0]) - offset);
      return Array.from({ length }, (_, row) => columns.map((column) => shownAt(column, offset + row)));
    },

    async write(name, format, { forSpreadsheet = false } = {}) {
      if (format !== "csv") giveUp();
      const columns = tableOf(name);
      const rows = Array.from({ length: columnLength(columns[0]) }, (_, row) =>
        columns.map((column) => textAt(column, row)),
      );
      return csvOf(columns, rows, forSpreadsheet);
    },

    query: async () => giveUp(),
    steps: async () => giveUp(),
    profile: async () => giveUp(),
    countLook: async () => giveUp(),
    select: async () => giveUp(),
  };
}
