import { columnBuffers, columnLength, type Column } from "../runtime/column";
import { InputError } from "../runtime/errors";
import type { ColumnReader } from "./types";

const MAX_KEPT_BYTES = 128e6;

const copyOf = (column: Column): Column =>
  column.type === "text"
    ? { ...column, codes: column.codes.slice() }
    : { ...column, values: column.values.slice() };

const bytesOf = (column: Column) =>
  columnBuffers(column)[0].byteLength +
  (column.type === "text" ? column.levels.reduce((sum, level) => sum + 2 * level.length, 0) : 0);

/**
 * A fit reads its columns again after training, and by then the table may have been edited. So they are kept, as far
 * as there is room. Each reading is a copy, which the fit is free to overwrite.
 */
export function steadyReader(read: ColumnReader, room = MAX_KEPT_BYTES): ColumnReader {
  const kept = new Map<string, Column>();
  let length: number | undefined;
  return async (name) => {
    if (kept.has(name)) return copyOf(kept.get(name)!);
    const column = await read(name);
    length ??= columnLength(column);
    if (columnLength(column) !== length)
      throw new InputError("The table changed while it was being read. Train again.");
    const bytes = bytesOf(column);
    if (bytes <= room) {
      room -= bytes;
      kept.set(name, copyOf(column));
    }
    return column;
  };
}
