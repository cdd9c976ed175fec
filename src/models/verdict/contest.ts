import { mapValues } from "../../nets/records";
import { mean, sum } from "../../numeric/summary";
import { columnOf } from "../../runtime/predict";
import type { TargetValues } from "../features/target";
import { areaUnderRoc } from "../metrics/roc";
import { actualAt, type Scored } from "../metrics/score";
import { CLEAR_LEAD, estimateOf, leadOf, unitsOf } from "../metrics/uncertainty";
import type { Sample } from "../validation/sample";
import { percent } from "./wording";

/** Asked of a second score, so that two tries at the baseline are hardly more than one. */
const SURE_LEAD = 3;

/**
 * The lead of an AUC in the standard errors of guessing (Mann and Whitney). Unlike those that are estimated from the
 * rows, they are large where a class has only a row or two.
 */
function leadOverGuessing(auc: number, classSizes: number[], rows: number): number {
  const variances = classSizes
    .filter((size) => size > 0 && size < rows)
    .map((size) => (rows + 1) / (12 * size * (rows - size)));
  return (auc - 0.5) / Math.sqrt(mean(variances) / variances.length);
}

/** Of the classes that each have a ROC curve. */
const classSizesOf = (targets: TargetValues[], rows: Int32Array) =>
  targets.flatMap(({ values, classes }) => {
    const sizes = classes!.labels.map(() => 0);
    for (const row of rows) sizes[values[row]]++;
    return sizes.length === 2 ? sizes[1] : sizes;
  });

/** The same for numbers: how well the predictions tell the upper half of each target from the lower. */
function leadInRanking(targets: TargetValues[], rows: Int32Array, outputs: Float64Array): number {
  const halves = targets.map((target) => {
    const actual = actualAt(target, rows);
    const sorted = actual.toSorted();
    const middle = sorted[sorted.length >> 1];
    // Class 0 is the upper half. Ties go to the side that would else be empty.
    return actual.map((value) => Number(middle > sorted[0] ? value < middle : value <= middle));
  });
  const aucs = halves.flatMap(
    (half, at) => areaUnderRoc(half, columnOf(outputs, targets.length, at), 0) ?? [],
  );
  return leadOverGuessing(mean(aucs), halves.map(sum), rows.length) || 0;
}

/** The paired tests of a model against the baseline. It `wins` if it is shown to be the better. */
export function againstBaseline({ targets, groups }: Sample, { rows, outputs, baseline }: Scored) {
  const units = unitsOf(rows, groups?.codes);
  const [model, guess] = [outputs, baseline].map((each) => estimateOf(targets, rows, each));
  const leads = mapValues(model.metrics, (value, metric) => {
    const paired = leadOf(model, guess, metric, units);
    return metric === "auc" && value !== null
      ? Math.min(paired, leadOverGuessing(value, classSizesOf(targets, rows), rows.length))
      : paired;
  });
  const lead = (metric: string) => leads[metric] ?? 0;
  // Guessing a little lower than the baseline wins whenever the held-out rows happen to be low. So predictions must
  // also rise and fall with the target.
  const follows = () => (targets[0].classes ? lead("auc") : leadInRanking(targets, rows, outputs));
  // Class weights, or a tree's overly sure answers, spoil the log loss of a model that does tell the classes apart.
  const isAhead =
    Math.max(lead("rmse"), lead("logLoss")) > CLEAR_LEAD ||
    Math.max(lead("accuracy"), lead("auc")) > SURE_LEAD;
  return { units, model, guess, lead, wins: isAhead && follows() > CLEAR_LEAD };
}

export type Contest = ReturnType<typeof againstBaseline>;

export function describeWin({ model: { metrics }, guess, lead }: Contest): string {
  const beats = "It beats the baseline by more than luck could";
  if (metrics.rmse != null) {
    const saved = 1 - metrics.rmse / guess.metrics.rmse!;
    return saved < 0.005 ? `${beats}, but barely.` : `${beats}, with errors ${percent(saved)} smaller.`;
  }
  if (lead("accuracy") <= CLEAR_LEAD)
    return "It tells which class is likelier better than luck could, though it is not clearly right more often than the baseline.";
  const saved = 1 - (1 - metrics.accuracy!) / (1 - guess.metrics.accuracy!);
  return `${beats}, with ${saved === 1 ? "no" : `${percent(saved)} fewer`} mistakes.`;
}
