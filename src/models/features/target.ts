import { categoriesOf } from "../../runtime/coerce";
import { valueAt, type Column, type Value } from "../../runtime/column";
import type { ClassTarget, Task } from "../../runtime/format";
import type { TransformName } from "../../runtime/linear/transforms";

/** A target's value in each row: a number, or the index of a label. NaN is missing. */
export interface TargetValues {
  name: string;
  values: Float64Array;
  /** Set where `values` are this function of the column. */
  transform?: TransformName;
  /** For classification, with its labels sorted. */
  classes?: ClassTarget;
}

export function readTarget(column: Column, task: Task): TargetValues {
  const { name, type } = column;
  if (task === "regression" && column.type !== "text") return { name, values: column.values };

  const { codes } = categoriesOf(column);
  const labelOf = new Map<number, Exclude<Value, null>>();
  codes.forEach((code, row) => code >= 0 && !labelOf.has(code) && labelOf.set(code, valueAt(column, row)!));
  const sorted = [...labelOf].sort(([, a], [, b]) => (a < b ? -1 : 1));
  const indexOf = new Map(sorted.map(([code], index) => [code, index]));
  const values = new Float64Array(codes.length).map((_, row) => indexOf.get(codes[row]) ?? NaN);
  return { name, values, classes: { kind: "class", name, type, labels: sorted.map(([, label]) => label) } };
}
