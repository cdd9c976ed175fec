/** Compressed rows: those of row i are the entries from `offsets[i]` up to `offsets[i + 1]`. */
export interface SparseRows {
  width: number;
  offsets: Int32Array;
  columns: Int32Array;
  values: Float32Array;
}

/** A counting sort: `order` lists the indices of `keys`, and those with the key k start at `offsets[k]`. */
export function groupBy(keys: Int32Array, groups: number) {
  const offsets = new Int32Array(groups + 1);
  for (let at = 0; at < keys.length; at++) offsets[keys[at] + 1]++;
  for (let group = 0; group < groups; group++) offsets[group + 1] += offsets[group];
  const next = offsets.slice();
  const order = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) order[next[keys[at]]++] = at;
  return { offsets, order };
}

export function countUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let at = 0; at < length; at++) numbers[at] = at;
  return numbers;
}

/** Builds rows one at a time. `fill` adds a row's entries, in any order; those of one column are summed. */
export function sparseRows(
  count: number,
  width: number,
  fill: (row: number, add: (column: number, value: number) => void) => void,
): SparseRows {
  const offsets = new Int32Array(count + 1);
  const placeOf = new Int32Array(width).fill(-1);
  let [columns, values] = [new Int32Array(1024), new Float32Array(1024)];
  let [start, size] = [0, 0];
  function add(column: number, value: number) {
    if (value === 0) return;
    if (placeOf[column] >= start) return void (values[placeOf[column]] += value);
    if (size === columns.length) {
      const old = { columns, values };
      (columns = new Int32Array(2 * size)).set(old.columns);
      (values = new Float32Array(2 * size)).set(old.values);
    }
    placeOf[column] = size;
    columns[size] = column;
    values[size++] = value;
  }
  for (let row = 0; row < count; row++) {
    fill(row, add);
    start = offsets[row + 1] = size;
  }
  return { width, offsets, columns: columns.slice(0, size), values: values.slice(0, size) };
}

/** Hands `add` the entries of a row, from the column `first` on. */
export function addRow(
  { offsets, columns, values }: SparseRows,
  row: number,
  add: (column: number, value: number) => void,
  first = 0,
) {
  for (let at = offsets[row]; at < offsets[row + 1]; at++)
    if (columns[at] >= first) add(columns[at], values[at]);
}

export const takeRows = (all: SparseRows, rows: ArrayLike<number>) =>
  sparseRows(rows.length, all.width, (row, add) => addRow(all, rows[row], add));

/** Writes the rows over zeros. */
export function densify<Into extends Float32Array | Float64Array>(
  { width, offsets, columns, values }: SparseRows,
  into: Into,
): Into {
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) into[row * width + columns[at]] = values[at];
  }
  return into;
}
