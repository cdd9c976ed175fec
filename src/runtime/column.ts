export const COLUMN_TYPES = ["integer", "number", "boolean", "text", "date", "timestamp"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface ColumnInfo {
  name: string;
  type: ColumnType;
}

/** NaN is missing. Booleans are 0 and 1; dates and timestamps are milliseconds since 1970, UTC. */
export interface NumericColumn {
  name: string;
  type: Exclude<ColumnType, "text">;
  values: Float64Array;
}

/** Row `i` holds `levels[codes[i]]`; code -1 is missing. */
export interface TextColumn {
  name: string;
  type: "text";
  codes: Int32Array;
  levels: string[];
}

/** How data travels between tables and models: one typed array a column. */
export type Column = NumericColumn | TextColumn;

/** A single value as JSON holds it. Dates are ISO text, and numbers that a double would round are text too. */
export type Value = string | number | boolean | null;

export function columnLength(column: Column): number {
  return column.type === "text" ? column.codes.length : column.values.length;
}

export function isMissing(column: Column, row: number): boolean {
  return column.type === "text" ? column.codes[row] < 0 : !Number.isFinite(column.values[row]);
}

export function valueAt(column: Column, row: number): Value {
  if (isMissing(column, row)) return null;
  if (column.type === "text") return column.levels[column.codes[row]];
  const value = column.values[row];
  if (column.type === "boolean") return value !== 0;
  if (column.type === "date") return new Date(value).toISOString().slice(0, -14);
  if (column.type === "timestamp") return new Date(value).toISOString().replace(/(\.000)?Z$/, "");
  return value;
}

export function textColumn(name: string, texts: ArrayLike<string | null>): TextColumn {
  const codeOf = new Map<string, number>();
  const codes = Int32Array.from(texts, (text) => {
    if (text === null) return -1;
    if (!codeOf.has(text)) codeOf.set(text, codeOf.size);
    return codeOf.get(text)!;
  });
  return { name, type: "text", codes, levels: [...codeOf.keys()] };
}

export function numberColumn(name: string, values: ArrayLike<number>): NumericColumn {
  return {
    name,
    type: "number",
    values: values instanceof Float64Array ? values : Float64Array.from(values),
  };
}

/** The buffers to transfer when a column crosses to another thread. */
export function columnBuffers(column: Column): ArrayBuffer[] {
  return [(column.type === "text" ? column.codes : column.values).buffer as ArrayBuffer];
}

/** A column of the type that its values have. */
export function columnOfValues(name: string, values: Value[]): Column {
  const known = values.filter((value) => value !== null);
  if (known.some((value) => typeof value === "string"))
    return textColumn(
      name,
      values.map((value) => (value === null ? null : String(value))),
    );
  const whole = known.length > 0 && known.every(Number.isSafeInteger);
  const type = typeof known[0] === "boolean" ? "boolean" : whole ? "integer" : "number";
  return { name, type, values: Float64Array.from(values, (value) => Number(value ?? NaN)) };
}

export function columnAt(column: Column, rows: Int32Array): Column {
  return column.type === "text"
    ? { ...column, codes: rows.map((row) => column.codes[row]) }
    : { ...column, values: new Float64Array(rows.length).map((_, at) => column.values[rows[at]]) };
}
