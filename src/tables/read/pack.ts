import type { ColumnType } from "../../runtime/column";
import { bitmap, type ColumnBuffers, setBit } from "./batch";

/** A value in the units of `ColumnBuffers`: days for a date, and microseconds for a timestamp. */
export type Stored = string | number | bigint | boolean | null | undefined;

const encoder = new TextEncoder();

function packText(texts: ArrayLike<Stored>) {
  let room = 0;
  for (let i = 0; i < texts.length; i++) room += 3 * ((texts[i] as string | null)?.length ?? 0);
  const bytes = new Uint8Array(room);
  const offsets = new Int32Array(texts.length + 1);
  let size = 0;
  for (let i = 0; i < texts.length; offsets[++i] = size) {
    const text = (texts[i] ?? "") as string;
    // Calling the encoder costs more than copying a short ASCII text.
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 128; at++) bytes[size++] = text.charCodeAt(at);
    if (at < text.length) size += encoder.encodeInto(text.slice(at), bytes.subarray(size)).written;
  }
  return { values: bytes.subarray(0, size), offsets };
}

/** Lays out values, already of the column's type, as Arrow does. */
export function pack(name: string, type: ColumnType, stored: ArrayLike<Stored>): ColumnBuffers {
  const { length } = stored;
  const column = { name, valid: bitmap(length), missing: length };
  function filled<Values>(
    values: Values,
    put: (values: Values, row: number, value: NonNullable<Stored>) => void,
  ) {
    for (let row = 0; row < length; row++) {
      const value = stored[row];
      if (value === null || value === undefined) continue;
      setBit(column.valid, row);
      column.missing--;
      put(values, row, value);
    }
    return { ...column, values };
  }
  switch (type) {
    case "text":
      return { type, ...filled(null, () => {}), ...packText(stored) };
    case "boolean":
      return { type, ...filled(bitmap(length), (bits, row, value) => value && setBit(bits, row)) };
    case "number":
      return { type, ...filled(new Float64Array(length), (all, row, value) => (all[row] = Number(value))) };
    case "date":
      return { type, ...filled(new Int32Array(length), (all, row, value) => (all[row] = Number(value))) };
    default:
      return { type, ...filled(new BigInt64Array(length), (all, row, value) => (all[row] = BigInt(value))) };
  }
}
