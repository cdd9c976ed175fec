import { type Data, Float64, makeData, Table, Utf8, Vector } from "apache-arrow";
import { type Column, type ColumnInfo, columnLength, type ColumnType } from "../../runtime/column";
import { describeTable, saveTable } from "../catalog";
import type { Database } from "../database";
import { bitmap, setBit } from "../read/batch";
import { identifier, tableRef } from "../sql/quote";
import { namesBeside } from "../sql/unique-name";
import type { TableName } from "../types";

const FROM_DOUBLE: Record<Exclude<ColumnType, "text">, (value: string) => string> = {
  number: (value) => value,
  integer: (value) => `${value}::bigint`,
  boolean: (value) => `${value} <> 0`,
  date: (value) => `epoch_ms(${value}::bigint)::date`,
  timestamp: (value) => `epoch_ms(${value}::bigint)`,
};

function validity(length: number, isPresent: (row: number) => boolean) {
  const nullBitmap = bitmap(length);
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (isPresent(row)) setBit(nullBitmap, row);
    else nullCount++;
  }
  return { length, nullBitmap, nullCount };
}

/** Each level is encoded once, and its bytes are copied to the rows that hold it. */
function textData(codes: Int32Array, levels: string[]): Data {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(3 * levels.reduce((sum, level) => sum + level.length, 0));
  const starts = new Int32Array(levels.length + 1);
  levels.forEach((level, code) => {
    starts[code + 1] = starts[code] + encoder.encodeInto(level, bytes.subarray(starts[code])).written;
  });
  const valueOffsets = new Int32Array(codes.length + 1);
  codes.forEach((code, row) => {
    valueOffsets[row + 1] = valueOffsets[row] + (code < 0 ? 0 : starts[code + 1] - starts[code]);
  });
  const data = new Uint8Array(valueOffsets[codes.length]);
  codes.forEach((code, row) => {
    for (let to = valueOffsets[row], from = starts[code]; to < valueOffsets[row + 1];)
      data[to++] = bytes[from++];
  });
  return makeData({
    type: new Utf8(),
    valueOffsets,
    data,
    ...validity(codes.length, (row) => codes[row] >= 0),
  });
}

function arrowData(column: Column): Data {
  if (column.type === "text") return textData(column.codes, column.levels);
  const { values } = column;
  const present = validity(values.length, (row) => Number.isFinite(values[row]));
  return makeData({ type: new Float64(), data: values, ...present });
}

function baseColumns(db: Database, base: TableName, rowCount: number | undefined): ColumnInfo[] {
  const table = describeTable(db, base);
  if (rowCount !== undefined && table.rowCount !== rowCount) {
    throw new Error(`Cannot put ${rowCount} rows beside the ${table.rowCount} of "${base}".`);
  }
  return table.columns;
}

function selectList(before: ColumnInfo[], columns: Column[], inPlace: boolean): string[] {
  const added = columns.map(({ name, type }, at) => {
    const value = `added.c${at}`;
    return `${type === "text" ? value : FROM_DOUBLE[type](value)} as ${identifier(name)}`;
  });
  const kept = (name: string, shown = name) => `base.${identifier(name)} as ${identifier(shown)}`;
  if (inPlace) {
    const replacing = new Map(columns.map(({ name }, at) => [name, added[at]]));
    return before.map(({ name }) => replacing.get(name) ?? kept(name));
  }
  return [...namesBeside(before, columns).map((shown, at) => kept(before[at].name, shown)), ...added];
}

export function storeColumns(
  db: Database,
  name: TableName,
  columns: Column[],
  base?: TableName,
  inPlace = false,
): void {
  const lengths = new Set(columns.map(columnLength));
  if (lengths.size > 1) throw new Error(`The columns of "${name}" differ in length.`);
  const before = base === undefined ? [] : baseColumns(db, base, [...lengths][0]);
  if (columns.length === 0 && base !== undefined) return saveTable(db, name, `from ${tableRef(base)}`);

  const list = selectList(before, columns, inPlace);
  const vectors = columns.map((column, at) => [`c${at}`, new Vector([arrowData(column)])] as const);
  const added = db.insertArrow(new Table(Object.fromEntries(vectors)));
  try {
    const beside = base === undefined ? "" : `${tableRef(base)} base positional join `;
    saveTable(db, name, `select ${list.join(", ")} from ${beside}${added} added`);
  } finally {
    db.run(`drop table ${added}`);
  }
}
