import { columnOfValues, type Column, type Value } from "../runtime/column";

type Row = Record<string, Value | undefined>;

/** Columns from a report's rows, typed by the values that they hold. */
export function columnsOfRows(rows: readonly object[]): Column[] {
  const names = new Set(rows.flatMap(Object.keys));
  return [...names].map((name) =>
    columnOfValues(
      name,
      rows.map((row) => (row as Row)[name] ?? null),
    ),
  );
}
