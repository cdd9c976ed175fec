import {
  Bool,
  type Data,
  DateDay,
  Float64,
  Int64,
  makeData,
  Table,
  TimestampMicrosecond,
  Utf8,
  Vector,
} from "apache-arrow";
import type { Batch, ColumnBuffers } from "./batch";

function arrowData(column: ColumnBuffers, length: number): Data {
  const rows = { length, nullBitmap: column.valid, nullCount: column.missing };
  switch (column.type) {
    case "integer":
      return makeData({ type: new Int64(), data: column.values, ...rows });
    case "number":
      return makeData({ type: new Float64(), data: column.values, ...rows });
    case "boolean":
      return makeData({ type: new Bool(), data: column.values, ...rows });
    case "date":
      return makeData({ type: new DateDay(), data: column.values, ...rows });
    case "timestamp":
      return makeData({ type: new TimestampMicrosecond(), data: column.values, ...rows });
    case "text":
      return makeData({ type: new Utf8(), data: column.values, valueOffsets: column.offsets, ...rows });
  }
}

/** Wraps a batch without copying it. Columns are called c0, c1...: real names could be `2` or `__proto__`. */
export function arrowTable({ columns, rowCount }: Batch): Table {
  return new Table(
    Object.fromEntries(columns.map((column, at) => [`c${at}`, new Vector([arrowData(column, rowCount)])])),
  );
}
