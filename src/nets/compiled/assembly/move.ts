import { addInto, copyRun } from "./simd";

/** Copies rows × columns values, with any strides on both sides. */
export function copyGrid(
  to: usize,
  toRow: usize,
  toColumn: usize,
  from: usize,
  fromRow: usize,
  fromColumn: usize,
  rows: i32,
  columns: usize,
): void {
  for (let row = 0; row < rows; row++, to += toRow, from += fromRow) {
    if (toColumn === 4 && fromColumn === 4) {
      inline.always(copyRun(to, from, columns * 4));
      continue;
    }
    for (let column: usize = 0; column < columns; column++) {
      store<f32>(to + column * toColumn, load<f32>(from + column * fromColumn));
    }
  }
}

/** Row i of the result is row `indices[i]` of `from`, or zeros where there is none. Indices are stored as floats. */
export function gather(to: usize, from: usize, indices: usize, count: usize, rows: u32, row: usize): void {
  for (let at: usize = 0; at < count; at++, to += row) {
    const index = <u32>(<i32>load<f32>(indices + at * 4));
    if (index < rows) inline.always(copyRun(to, from + <usize>index * row, row));
    else memory.fill(to, 0, row);
  }
}

/** Adds row i of `from` into row `indices[i]` of the result: the gradient of `gather`. */
export function segmentSum(
  to: usize,
  from: usize,
  indices: usize,
  count: usize,
  rows: u32,
  row: usize,
): void {
  memory.fill(to, 0, <usize>rows * row);
  for (let at: usize = 0; at < count; at++, from += row) {
    const index = <u32>(<i32>load<f32>(indices + at * 4));
    if (index < rows) inline.always(addInto(to + <usize>index * row, from, row));
  }
}
