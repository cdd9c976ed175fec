import type { Matrix } from "../task";

/** From here on, one call to copy a row beats a loop over it. */
const LONG_ROW = 64;

/** Copies `count` of `rows`, from `start`, to `at` in `into`. */
export function gatherRows(
  { values, width }: Matrix,
  rows: Int32Array,
  start: number,
  count: number,
  into: Float32Array,
  at = 0,
) {
  for (let index = start; index < start + count; index++, at += width) {
    const from = rows[index] * width;
    if (width >= LONG_ROW) into.set(values.subarray(from, from + width), at);
    else for (let column = 0; column < width; column++) into[at + column] = values[from + column];
  }
  return into;
}
