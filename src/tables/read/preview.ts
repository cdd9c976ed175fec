import type { Value } from "../../runtime/column";
import { MICROS_A_DAY } from "../../runtime/reading/dates";
import { bitAt, type ColumnBuffers, type Reading } from "./batch";
import type { Preview } from "./options";
import { textOf } from "./records";

const HEAD_BYTES = 64 << 10;
const ROWS = 10;
const COLUMNS = 30;

const isoText = (micros: number) => new Date(micros / 1000).toISOString();

function valueAt(column: ColumnBuffers, row: number): Value {
  if (!bitAt(column.valid, row)) return null;
  switch (column.type) {
    case "text":
      return textOf(column.values, column.offsets[row], column.offsets[row + 1]);
    case "boolean":
      return bitAt(column.values, row);
    case "date":
      return isoText(column.values[row] * MICROS_A_DAY).slice(0, 10);
    case "timestamp":
      return isoText(Number(column.values[row])).replace(/(\.000)?Z$/, "");
    case "number":
      return column.values[row];
    case "integer": {
      const value = column.values[row];
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    }
  }
}

/** The first rows of a file, from reading its first lines as if they were all of it. */
export async function previewOf(file: Blob, read: (head: Blob) => Reading): Promise<Preview | undefined> {
  try {
    const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
    const lineEnd = head.findLastIndex((byte) => byte === 10 || byte === 13);
    // In little-endian UTF-16, a zero completes the line end.
    const end = lineEnd + (head[lineEnd + 1] === 0 && lineEnd % 2 === 0 ? 2 : 1);
    const { done, value } = await read(file.size > HEAD_BYTES ? file.slice(0, end) : file).next();
    if (done) return undefined;
    const columns = value.columns.slice(0, COLUMNS);
    return {
      columns: columns.map(({ name, type }) => ({ name, type })),
      rows: Array.from({ length: Math.min(ROWS, value.rowCount) }, (_, row) =>
        columns.map((column) => valueAt(column, row)),
      ),
    };
  } catch {
    // What is wrong with the file is for the full reading to say.
    return undefined;
  }
}
