import type { Random } from "../../numeric/random";
import type { Column } from "../../runtime/column";

/** At most `count` of the rows, in random order. */
export function drawRows(rows: Int32Array, count: number, random: Random): Int32Array {
  const pool = rows.slice();
  for (let at = 0; at < Math.min(count, pool.length); at++) {
    const other = at + random.below(pool.length - at);
    [pool[at], pool[other]] = [pool[other], pool[at]];
  }
  return pool.slice(0, count);
}

export const columnAt = (column: Column, rows: Int32Array): Column =>
  column.type === "text"
    ? { ...column, codes: rows.map((row) => column.codes[row]) }
    : { ...column, values: new Float64Array(rows.length).map((_, at) => column.values[rows[at]]) };
