import { columnLength, textColumn, valueAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { countUp } from "../../runtime/graph/sparse-rows";
import { stackedType } from "../parts/stack";

export function findColumn(table: string, columns: Column[], name: string): Column {
  const column =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (!column) throw new InputError(`"${table}" has no column "${name}". Choose another.`);
  return column;
}

export function numbersOf(column: Column, purpose: string): Float64Array {
  if (column.type === "text")
    throw new InputError(
      `"${column.name}" holds text, and ${purpose} must be numbers. Choose another column.`,
    );
  return column.values;
}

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

export function rowsWhere(length: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(length);
  let size = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[size++] = row;
  return rows.slice(0, size);
}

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
  const total = lengths.reduce((sum, length) => sum + length, 0);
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
  // Small whole numbers, the usual ids, are looked up directly. Both hold a code plus one.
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

/** Cuts what belongs to stacked parts back into those parts. */
export function unstack(values: Int32Array, lengths: number[]): Int32Array[] {
  let start = 0;
  return lengths.map((length) => values.slice(start, (start += length)));
}
