import type { Value } from "../../runtime/column";

/** One class against all the others. A ratio without a denominator is null. */
export interface ClassScores {
  class: Value;
  rows: number;
  precision: number | null;
  recall: number | null;
  specificity: number | null;
  f1: number | null;
  auc: number | null;
}

export interface RocCurve {
  label: Value;
  auc: number;
  falsePositiveRate: number[];
  truePositiveRate: number[];
}

/** The first rows of one cell of a confusion matrix. Rows are counted from 0 in the model's table. */
export interface ConfusionExamples {
  actual: number;
  predicted: number;
  rows: number[];
}

export interface Confusion {
  labels: Value[];
  /** `counts[actual][predicted]` */
  counts: number[][];
  examples?: ConfusionExamples[];
}
