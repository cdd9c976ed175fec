import { textColumn, type Column, type Value } from "../runtime/column";

type Row = Record<string, Value | undefined>;

/** Columns from a report's rows, typed by the values that they hold. */
export function columnsOfRows(rows: readonly object[]): Column[] {
  const names = new Set(rows.flatMap(Object.keys));
  return [...names].map((name) => {
    const values = rows.map((row) => (row as Row)[name] ?? null);
    const known = values.filter((value) => value !== null);
    if (known.some((value) => typeof value === "string"))
      return textColumn(
        name,
        values.map((value) => (value === null ? null : String(value))),
      );
    const whole = known.length > 0 && known.every(Number.isSafeInteger);
    const type = typeof known[0] === "boolean" ? "boolean" : whole ? "integer" : "number";
    return { name, type, values: Float64Array.from(values, (value) => Number(value ?? NaN)) };
  });
}
