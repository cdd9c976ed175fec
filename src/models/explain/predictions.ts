import type { Target } from "../../runtime/format";
import { argMax, classAt } from "../../runtime/predict";
import type { Report } from "../types";

const MAX_TARGETS = 5;

/** What the model made of every `stride`th scored row. `byTarget` has each target's own outputs. */
export function keptPredictions(
  rows: Int32Array,
  byTarget: Float64Array[],
  stride: number,
): Report["predictions"] {
  const kept = Array.from({ length: Math.ceil(rows.length / stride) }, (_, at) => at * stride);
  return {
    rows: kept.map((at) => rows[at]),
    byTarget: byTarget.slice(0, MAX_TARGETS).map((outputs) => {
      const width = outputs.length / rows.length;
      return kept.map((at) =>
        width > 2 ? argMax(outputs, at * width, width) : Number(outputs[(at + 1) * width - 1].toPrecision(7)),
      );
    }),
  };
}

/** A kept prediction as a number, or as its label's place. Of two classes, that follows the target's threshold. */
export function predictedFrom(target: Target, kept: number): number {
  if (target.kind === "number" || target.labels.length > 2) return kept;
  return classAt(target, [1 - kept, kept], 0);
}

export const predictedValue = (target: Target, kept: number) =>
  target.kind === "class" ? target.labels[predictedFrom(target, kept)] : kept;
