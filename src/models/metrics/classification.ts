import { argMax } from "../../runtime/predict";
import type { Metrics } from "../types";

/** Keeps one sure, wrong answer from making the log loss infinite. */
const LEAST_PROBABILITY = 1e-15;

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

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export function classificationMetrics(
  actual: Float64Array,
  probabilities: Float64Array,
  classes: number,
): Metrics {
  const counts = confusionCounts(actual, probabilities, classes);
  const f1s = counts.flatMap((row, label) => {
    const claimedOrTrue = sum(row) + sum(counts.map((other) => other[label]));
    return claimedOrTrue > 0 ? [(2 * row[label]) / claimedOrTrue] : [];
  });
  const surprise = (total: number, label: number, row: number) =>
    total - Math.log(Math.max(LEAST_PROBABILITY, probabilities[row * classes + label]));
  return {
    accuracy: sum(counts.map((row, label) => row[label])) / actual.length,
    f1: sum(f1s) / f1s.length,
    logLoss: actual.reduce(surprise, 0) / actual.length,
  };
}
