import type { Value } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import type { ClassTarget, ModelFile } from "../../runtime/format";
import { countedMetrics, scoresByClass } from "../metrics/classification";
import type { Confusion } from "../metrics/types";
import { shareInterval, type Interval } from "../metrics/share-interval";
import { versionNeeded } from "../model-file";
import type { FitResult, Report } from "../types";
import { cheapestThreshold, costOf, costsOf } from "./costs";
import type { DecisionSettings } from "./schema";
import { outcomesByStep, stepOf, STEPS, type Outcomes, type Tallies } from "./tally";

/** The normal quantile of a 95% interval. */
const Z_95 = 1.959963984540054;

/** How the model's answers fare on the scored rows. */
export interface Decision extends Outcomes {
  positive: Value;
  /** Null where the likelier class is predicted. */
  threshold: number | null;
  /** The total cost of the errors, if both costs are given. */
  cost?: number;
}

/** The place of the class that matters among the labels, or -1 if there is no such class. */
export const positiveAt = ({ tallies, confusion }: Report, { positive }: DecisionSettings) =>
  positive === undefined
    ? tallies!.rarer
    : confusion!.labels.findIndex((label) => String(label) === String(positive));

/** Why the settings have no effect on this result, if they have none. */
export function decisionProblem(report: Report, settings: DecisionSettings) {
  const labels = report.targets.length === 1 ? report.confusion?.labels : undefined;
  if (labels?.length !== 2)
    return { note: "The decision is ignored, as it is for one target with two classes." };
  if (!report.tallies) return { note: "The decision is ignored until the model is trained again." };
  if (positiveAt(report, settings) >= 0) return undefined;
  return {
    error: `The class that matters is set to "${settings.positive}", but the classes of "${report.targets[0]}" are ${quotedList(labels.map(String))}. Choose one of those.`,
  };
}

function confusionAt({ labels, examples = [] }: Confusion, tallies: Tallies, positive: number, step: number) {
  const { caught, missed, falseAlarms, cleared } = outcomesByStep(tallies.scored, positive)[step];
  const counts = [
    [cleared, falseAlarms],
    [missed, caught],
  ];
  const known = examples.flatMap(({ actual, rows }, cell) =>
    rows.map((row, at) => {
      const isFlagged = stepOf(tallies.examples[cell][at], positive) >= step;
      return { row, actual, predicted: isFlagged ? positive : 1 - positive };
    }),
  );
  const cells = [0, 1, 2, 3].map((cell) => {
    const [actual, predicted] = [cell >> 1, cell & 1];
    const own = known.filter((each) => each.actual === actual && each.predicted === predicted);
    return { actual, predicted, rows: own.map(({ row }) => row).sort((a, b) => a - b) };
  });
  return {
    labels,
    counts: positive === 1 ? counts : counts.map((row) => row.toReversed()).toReversed(),
    examples: cells.filter(({ rows }) => rows.length > 0),
  };
}

/**
 * The report with every count worked out again at a threshold. The tests and intervals of the scores that change are
 * dropped, since they were of other predictions.
 */
function atThreshold(report: Report, positive: number, threshold: number): Report {
  const { verdict, scoreIntervals, beatsBaseline } = report;
  const confusion = confusionAt(report.confusion!, report.tallies!, positive, Math.round(threshold * STEPS));
  const counted = countedMetrics(confusion.counts);
  const stands = (metric: string) => !(metric in counted);
  const scores = scoresByClass(confusion.counts);
  return {
    ...report,
    confusion,
    metrics: { ...report.metrics, ...counted },
    classes: report.classes!.map((each, label) => ({ ...each, ...scores[label] })),
    scoreIntervals:
      scoreIntervals &&
      Object.fromEntries(Object.entries(scoreIntervals).filter(([metric]) => stands(metric))),
    beatsBaseline: beatsBaseline?.filter(stands),
    ...(verdict &&
      verdict.kind !== "suspect" && {
        verdict: { ...verdict, text: `${verdict.text} This is before your threshold.` },
      }),
  };
}

function withPositive(report: Report, positive: number): Report {
  const { baseline, confusion, tallies, scoreIntervals } = report;
  const { counts } = confusion!;
  const guessed = counts.map(([a, b]) => (tallies!.rarer === 1 ? [a + b, 0] : [0, a + b]));
  function scoresOf(matrix: number[][]) {
    const { precision, recall } = scoresByClass(matrix)[positive];
    return { positivePrecision: precision, positiveRecall: recall };
  }
  const caught = counts[positive][positive];
  const shares = {
    positivePrecision: [caught, caught + counts[1 - positive][positive]],
    positiveRecall: [caught, caught + counts[positive][1 - positive]],
    accuracy: [counts[0][0] + counts[1][1], guessed.flat().reduce((a, b) => a + b)],
  };
  const intervals: Record<string, Interval> = {};
  for (const [metric, [part, whole]] of Object.entries(shares))
    if (whole > 0 && !tallies!.grouped) intervals[metric] = shareInterval(part / whole, 0, whole, Z_95);
  return {
    ...report,
    metrics: { ...report.metrics, ...scoresOf(counts) },
    baseline: { ...baseline, metrics: { ...baseline.metrics, ...scoresOf(guessed) } },
    scoreIntervals: scoreIntervals && { ...intervals, ...scoreIntervals },
  };
}

function withThreshold(model: ModelFile, label: number, atLeast: number): ModelFile {
  const targets = [{ ...(model.targets[0] as ClassTarget), threshold: { label, atLeast } }];
  return { ...model, targets, version: versionNeeded({ ...model, targets }) };
}

/** A two-class result as its cell's `decision` has it, without any fitting. Other results pass through. */
export function decide<Result extends FitResult>(result: Result, wanted: DecisionSettings = {}): Result {
  const { tallies } = result.report;
  if (!tallies) return result;
  const settings = positiveAt(result.report, wanted) < 0 ? {} : wanted;
  const positive = positiveAt(result.report, settings);
  const costs = costsOf(settings);
  const threshold = settings.threshold ?? (costs && cheapestThreshold(costs, positive, tallies.unseen));
  const report = withPositive(
    threshold === undefined ? result.report : atThreshold(result.report, positive, threshold),
    positive,
  );
  const { labels, counts } = report.confusion!;
  const [own, others] = [counts[positive], counts[1 - positive]];
  const outcomes = {
    caught: own[positive],
    missed: own[1 - positive],
    falseAlarms: others[positive],
    cleared: others[1 - positive],
  };
  const decision: Decision = {
    positive: labels[positive],
    threshold: threshold ?? null,
    ...outcomes,
    ...(costs && { cost: costOf(outcomes, costs) }),
  };
  return {
    ...result,
    model: threshold === undefined ? result.model : withThreshold(result.model, positive, threshold),
    report: { ...report, decision },
  };
}
