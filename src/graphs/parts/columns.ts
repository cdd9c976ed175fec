import { sum } from "../../numeric/summary";
import { columnLength, textColumn, valueAt, type Column } from "../../runtime/column";
import { countUp } from "../../runtime/graph/sparse-rows";

export const integers = (name: string, values: ArrayLike<number>): Column => ({
  name,
  type: "integer",
  values: new Float64Array(values),
});
export const serial = (name: string, length: number, first = 0) =>
  integers(
    name,
    countUp(length).map((at) => at + first),
  );
export const repeated = (name: string, text: string, length: number): Column => ({
  name,
  type: "text",
  codes: new Int32Array(length),
  levels: [text],
});

/** Row -1 gives -1. */
export function gather(values: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = rows[at] < 0 ? -1 : values[rows[at]];
  return taken;
}

/** Row -1 gives a missing value. */
export function pick(column: Column, rows: Int32Array): Column {
  if (column.type === "text") return { ...column, codes: gather(column.codes, rows) };
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = rows[at] < 0 ? NaN : column.values[rows[at]];
  return { ...column, values };
}

/** The narrowest type that holds the values of all these columns. */
function stackedType(parts: (Column | number)[]): Column["type"] {
  const types = [...new Set(parts.flatMap((part) => (typeof part === "number" ? [] : part.type)))];
  const within = (...allowed: string[]) => types.every((type) => allowed.includes(type));
  if (types.length === 1) return types[0];
  if (within("integer", "number")) return "number";
  return within("date", "timestamp") ? "timestamp" : "text";
}

function asText(column: Column) {
  if (column.type === "text") return column;
  return textColumn(
    column.name,
    Array.from(column.values, (_, row) => valueAt(column, row)?.toString() ?? null),
  );
}

/** One column below another. A number stands for that many missing values. Types that differ give text. */
export function stack(name: string, parts: (Column | number)[]): Column {
  if (parts.length === 1 && typeof parts[0] !== "number") return { ...parts[0], name };
  const lengths = parts.map((part) => (typeof part === "number" ? part : columnLength(part)));
  const total = sum(lengths);
  const type = stackedType(parts);
  let start = 0;
  if (type !== "text") {
    const values = new Float64Array(total).fill(NaN);
    parts.forEach((part, at) => {
      if (typeof part !== "number" && part.type !== "text") values.set(part.values, start);
      start += lengths[at];
    });
    return { name, type, values };
  }
  const codes = new Int32Array(total).fill(-1);
  const codeOf = new Map<string, number>();
  const recoded = new Map<string[], number[]>();
  parts.forEach((part, at) => {
    if (typeof part !== "number") {
      const { levels, codes: own } = asText(part);
      const recode =
        recoded.get(levels) ??
        levels.map((level) => codeOf.get(level) ?? codeOf.set(level, codeOf.size).size - 1);
      recoded.set(levels, recode);
      for (let row = 0; row < own.length; row++) if (own[row] >= 0) codes[start + row] = recode[own[row]];
    }
    start += lengths[at];
  });
  return { name, type, codes, levels: [...codeOf.keys()] };
}

/** One table below another, with columns matched by name. */
export function stackTables(tables: { columns: Column[]; length: number }[]): Column[] {
  const byName = tables.map(({ columns }) => new Map(columns.map((column) => [column.name, column])));
  const names = new Set(byName.flatMap((columns) => [...columns.keys()]));
  return [...names].map((name) =>
    stack(
      name,
      byName.map((columns, at) => columns.get(name) ?? tables[at].length),
    ),
  );
}

/** Cuts what belongs to stacked parts back into those parts. */
export function unstack(values: Int32Array, lengths: number[]): Int32Array[] {
  let start = 0;
  return lengths.map((length) => values.slice(start, (start += length)));
}
