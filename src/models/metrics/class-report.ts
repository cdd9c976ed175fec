import type { Value } from "../../runtime/column";
import { argMax } from "../../runtime/predict";
import type { Report } from "../types";
import { confusionCounts, scoresByClass } from "./classification";
import { rocCurve } from "./roc";
import type { ConfusionExamples } from "./types";

const MAX_EXAMPLES = { inCell: 200, inAll: 10_000 };
const MAX_CURVES = 12;

function examplesOf(rows: Int32Array, actual: Float64Array, probabilities: Float64Array, counts: number[][]) {
  const classes = counts.length;
  const filled = counts.flat().filter(Boolean).length;
  const most = Math.max(1, Math.min(MAX_EXAMPLES.inCell, Math.floor(MAX_EXAMPLES.inAll / filled)));
  const cells = new Map<number, ConfusionExamples>();
  // Folds come one after another, not in the table's order.
  for (const at of rows.map((_, index) => index).sort((a, b) => rows[a] - rows[b])) {
    const predicted = argMax(probabilities, at * classes, classes);
    const key = actual[at] * classes + predicted;
    if (!cells.has(key)) cells.set(key, { actual: actual[at], predicted, rows: [] });
    const kept = cells.get(key)!.rows;
    if (kept.length < most) kept.push(rows[at]);
  }
  const sizeOf = (cell: ConfusionExamples) => counts[cell.actual][cell.predicted];
  return [...cells.values()].sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MAX_EXAMPLES.inAll);
}

/** What a classifier's report holds besides its metrics. */
export function classReport(
  labels: Value[],
  rows: Int32Array,
  actual: Float64Array,
  probabilities: Float64Array,
): Pick<Report, "confusion" | "classes" | "roc"> {
  const counts = confusionCounts(actual, probabilities, labels.length);
  const scores = scoresByClass(counts);
  const curves = labels.map((_, label) => rocCurve(actual, probabilities, label));
  const commonest = [...labels.keys()].sort((a, b) => scores[b].rows - scores[a].rows).slice(0, MAX_CURVES);
  const drawn = labels.length === 2 ? [1] : commonest.sort((a, b) => a - b);
  return {
    confusion: { labels, counts, examples: examplesOf(rows, actual, probabilities, counts) },
    classes: labels.map((label, at) => ({ class: label, ...scores[at], auc: curves[at]?.auc ?? null })),
    roc: drawn.flatMap((at) => (curves[at] ? [{ label: labels[at], ...curves[at] }] : [])),
  };
}
