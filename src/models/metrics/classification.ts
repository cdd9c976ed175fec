import { sum } from "../../numeric/summary";
import { argMax } from "../../runtime/predict";
import type { Metrics } from "../types";
import { areaUnderRoc } from "./roc";

/** Keeps one sure, wrong answer from making the log loss infinite. */
const MIN_PROBABILITY = 1e-15;

export const surpriseAt = (probability: number) => -Math.log(Math.max(MIN_PROBABILITY, probability));

/** `counts[actual][predicted]`, from a row of probabilities for each class index in `actual`. */
export function confusionCounts(
  actual: Float64Array,
  probabilities: Float64Array,
  classes: number,
): number[][] {
  const counts = Array.from({ length: classes }, () => new Array<number>(classes).fill(0));
  actual.forEach((label, row) => counts[label][argMax(probabilities, row * classes, classes)]++);
  return counts;
}

const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null);
const mean = (values: number[]) => ratio(sum(values), values.length);
export const columnSums = (counts: number[][]) =>
  counts.map((_, label) => sum(counts.map((row) => row[label])));

export function scoresByClass(counts: number[][]) {
  const claimed = columnSums(counts);
  const total = sum(claimed);
  return counts.map((row, label) => {
    const [rows, right] = [sum(row), row[label]];
    return {
      rows,
      precision: ratio(right, claimed[label]),
      recall: ratio(right, rows),
      specificity: ratio(total - rows - claimed[label] + right, total - rows),
      f1: ratio(2 * right, rows + claimed[label]),
    };
  });
}

/** The metrics that follow from the answers alone. */
export function countedMetrics(counts: number[][]) {
  const rows = sum(counts.map(sum));
  // As in scikit-learn, means are over the classes that occur or are predicted, and an undefined ratio counts 0.
  const seen = scoresByClass(counts).filter(({ f1 }) => f1 !== null);
  const macro = (score: "precision" | "recall" | "f1") => mean(seen.map((each) => each[score] ?? 0));
  const accuracy = sum(counts.map((row, label) => row[label])) / rows;
  const chance = sum(columnSums(counts).map((claimed, label) => claimed * sum(counts[label]))) / rows ** 2;
  return {
    accuracy,
    f1: macro("f1"),
    kappa: ratio(accuracy - chance, 1 - chance),
    precision: macro("precision"),
    recall: macro("recall"),
  };
}

export function classificationMetrics(
  actual: Float64Array,
  probabilities: Float64Array,
  classes: number,
): Metrics {
  const { accuracy, f1, ...others } = countedMetrics(confusionCounts(actual, probabilities, classes));
  const positives = classes === 2 ? [1] : [...Array(classes).keys()];
  const surprise = (total: number, label: number, row: number) =>
    total + surpriseAt(probabilities[row * classes + label]);
  return {
    accuracy,
    f1,
    logLoss: actual.reduce(surprise, 0) / actual.length,
    auc: mean(positives.flatMap((label) => areaUnderRoc(actual, probabilities, label) ?? [])),
    ...others,
  };
}
