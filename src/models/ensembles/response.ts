import { momentsAt } from "../../numeric/summary";
import type { Target } from "../../runtime/format";
import type { FitContext } from "../kind";

/** The classes, or a number standardised on the training rows. */
export function scaledTarget({ target: { name, values, classes, transform }, split }: FitContext): Target {
  if (classes) return classes;
  const { mean, deviation } = momentsAt(values, split.train);
  return { kind: "number", name, center: mean, scale: deviation || 1, ...(transform && { transform }) };
}

/** Each row's label, or its scaled number. */
export function responseAt({ target: { values } }: FitContext, target: Target, rows: Int32Array) {
  const { center, scale } = target.kind === "number" ? target : { center: 0, scale: 1 };
  return new Float64Array(rows.length).map((_, at) => (values[rows[at]] - center) / scale);
}
