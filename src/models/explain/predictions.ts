import { argMax } from "../../runtime/predict";
import type { TargetValues } from "../features/target";
import type { Report } from "../types";

const MOST_TARGETS = 5;

/** What the model made of every `stride`th scored row. Several targets are all of one kind, and share the outputs equally. */
export function keptPredictions(
  targets: TargetValues[],
  rows: Int32Array,
  outputs: Float64Array,
  stride: number,
): Report["predictions"] {
  const width = outputs.length / rows.length;
  const share = width / targets.length;
  const kept = Array.from({ length: Math.ceil(rows.length / stride) }, (_, at) => at * stride);
  return {
    rows: kept.map((at) => rows[at]),
    byTarget: targets.slice(0, MOST_TARGETS).map(({ classes }, index) =>
      kept.map((at) => {
        const first = at * width + index * share;
        return classes ? argMax(outputs, first, share) : Number(outputs[first].toPrecision(7));
      }),
    ),
  };
}
