import type { Random } from "../../numeric/random";

/** At most `count` of the rows, in random order. */
export function drawRows(rows: Int32Array, count: number, random: Random): Int32Array {
  const pool = rows.slice();
  for (let at = 0; at < Math.min(count, pool.length); at++) {
    const other = at + random.below(pool.length - at);
    [pool[at], pool[other]] = [pool[other], pool[at]];
  }
  return pool.slice(0, count);
}
