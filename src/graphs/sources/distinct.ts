import { columnLength, type Column } from "../../runtime/column";
import { stack } from "../parts/columns";

/** Numbers the distinct rows of some columns in order of appearance. A row with a missing value gets -1. */
export function distinctRows(columns: Column[]): { codes: Int32Array; firsts: Int32Array } {
  const length = columnLength(columns[0]);
  let codes: Int32Array = new Int32Array(length);
  let size = 0;
  columns.forEach((column, at) => {
    const own = at > 0 ? distinctRows([column]) : undefined;
    const keys = own
      ? new Float64Array(length).map((_, row) =>
          codes[row] < 0 || own.codes[row] < 0 ? NaN : codes[row] * own.firsts.length + own.codes[row],
        )
      : column.type === "text"
        ? new Float64Array(column.codes).map((code) => (code < 0 ? NaN : code))
        : column.values;
    ({ codes, size } = numberKeys(keys));
  });
  const firsts = new Int32Array(size);
  for (let row = length - 1; row >= 0; row--) if (codes[row] >= 0) firsts[codes[row]] = row;
  return { codes, firsts };
}

function numberKeys(keys: Float64Array) {
  const codes = new Int32Array(keys.length);
  // Small whole numbers, which most ids are, are looked up in an array, and other values in a map. Both hold the code
  // plus one.
  const direct = new Int32Array(2 * keys.length);
  const others = new Map<number, number>();
  let size = 0;
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (key >>> 0 === key && key < direct.length) codes[row] = (direct[key] ||= ++size) - 1;
    else if (!Number.isFinite(key)) codes[row] = -1;
    else codes[row] = (others.get(key) ?? (others.set(key, ++size), size)) - 1;
  }
  return { codes, size };
}

/** For each row of `own`, the first row of `other` that equals it, or -1. */
export function matches(own: Column[], other: Column[]): Int32Array {
  const known = columnLength(other[0]);
  const { codes, firsts } = distinctRows(own.map((column, at) => stack("", [other[at], column])));
  return codes.subarray(known).map((code) => (code >= 0 && firsts[code] < known ? firsts[code] : -1));
}
