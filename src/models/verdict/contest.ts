import type { Scored } from "../metrics/score";
import { CLEAR_LEAD, estimateOf, leadOf, unitsOf } from "../metrics/uncertainty";
import type { Sample } from "../validation/sample";
import { percent } from "./wording";

/** Asked of a second score, so that two tries at the baseline are hardly more than one. */
const SURE_LEAD = 3;

/** The paired tests of a model against the baseline. It `wins` if it is shown to be the better. */
export function againstBaseline({ targets, groups }: Sample, { rows, outputs, baseline }: Scored) {
  const units = unitsOf(rows, groups?.codes);
  const [model, guess] = [outputs, baseline].map((each) => estimateOf(targets, rows, each));
  const lead = (metric: string) => leadOf(model, guess, metric, units);
  // Class weights, or a tree's overly sure answers, spoil the log loss of a model that does tell the classes apart.
  const wins = targets[0].classes
    ? lead("logLoss") > CLEAR_LEAD || lead("accuracy") > SURE_LEAD || lead("auc") > SURE_LEAD
    : lead("rmse") > CLEAR_LEAD;
  return { units, model, guess, lead, wins };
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
