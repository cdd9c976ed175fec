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
  Field,
  RecordBatch,
  Schema,
  Struct,
  tableToIPC,
} from "apache-arrow";
import type { Batch, ColumnBuffers, Reading } from "./batch";
import type { ReadReport } from "./options";

export interface ArrowBatch extends Pick<Batch, "startsOver"> {
  stream: Uint8Array;
}

/** A `Reading` as the database takes it. */
export type ArrowReading = AsyncGenerator<ArrowBatch, ReadReport>;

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

/** A batch in Arrow's stream format. Columns go in as a list: an object would mishandle `2` and `__proto__`. */
function arrowStream({ columns, rowCount }: Batch): Uint8Array {
  const children = columns.map((column) => arrowData(column, rowCount));
  const fields = columns.map(({ name }, at) => new Field(name, children[at].type, true));
  const rows = makeData({ type: new Struct(fields), length: rowCount, children });
  return tableToIPC(new Table(new RecordBatch(new Schema(fields), rows)), "stream");
}

export async function* inArrow(reading: Reading): ArrowReading {
  for (;;) {
    const { done, value } = await reading.next();
    if (done) return value;
    yield { stream: arrowStream(value), startsOver: value.startsOver };
  }
}
