import { columnAt, columnLength, textColumn, valueAt, type Column } from "../../runtime/column";
import type { Target } from "../../runtime/format";
import type { TargetValues } from "../features/target";

/** Some rows of the training table: a column for each of a model's features, and one for each of its targets. */
export interface SampleColumns {
  features: Column[];
  targets: Column[];
}

/** Some rows of a column. Unlike `columnAt`, it drops the texts that only other rows have. */
export const compactColumnAt = (column: Column, rows: Int32Array): Column =>
  column.type === "text"
    ? textColumn(
        column.name,
        Array.from(rows, (row) => valueAt(column, row) as string | null),
      )
    : columnAt(column, rows);

/** A target's true values, with classes as their places among the model's labels. */
export function actualValues(target: Target, column: Column): TargetValues {
  const { name } = target;
  if (target.kind === "number" && column.type !== "text") return { name, values: column.values };
  const places = new Map<unknown, number>(
    target.kind === "class" ? target.labels.map((label, at) => [label, at]) : [],
  );
  const values = new Float64Array(columnLength(column)).map(
    (_, row) => places.get(valueAt(column, row)) ?? NaN,
  );
  return { name, values };
}

/** The values at `count` evenly spaced ranks from the share `from` to 1 − `from`, without repeats. */
export const quantilesOf = (sorted: Float64Array, count: number, from: number) => [
  ...new Set(
    Array.from(
      { length: count },
      (_, at) => sorted[Math.round((from + ((1 - 2 * from) * at) / (count - 1)) * (sorted.length - 1))],
    ),
  ),
];
