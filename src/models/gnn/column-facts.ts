import { columnLength, type Column } from "../../runtime/column";
import { textFacts } from "../../runtime/text/facts";
import type { ColumnFacts } from "../types";

const MAX_COUNTED = 20_000;
const known = new WeakMap<Column, ColumnFacts>();

function gather(column: Column): ColumnFacts {
  const { name, type } = column;
  const values = column.type === "text" ? column.codes : column.values;
  const seen = new Set<number>();
  let [missing, counted, min, max, last] = [0, 0, Infinity, -Infinity, NaN];
  for (const value of values) {
    if (type === "text" ? value < 0 : !Number.isFinite(value)) missing++;
    else if (seen.size < MAX_COUNTED && ++counted && value !== last) seen.add((last = value));
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const distinct = Math.round((seen.size * (columnLength(column) - missing)) / (counted || 1));
  if (column.type !== "text") return { name, type, missing, distinct, min, max };
  return {
    name,
    type,
    missing,
    distinct,
    meanLength: column.levels.reduce((sum, level) => sum + level.length, 0) / (column.levels.length || 1),
    ...textFacts(column.levels.length, (code) => column.levels[code]),
  };
}

/** A graph's attributes have no profile from the table engine. Each edit on the canvas asks again, so they are kept. */
export function factsOfColumn(column: Column): ColumnFacts {
  if (!known.has(column)) known.set(column, gather(column));
  return known.get(column)!;
}
