import type { CurvePoint, TrainingSummary } from "../nets/monitor";
import type { Column, ColumnInfo, Value } from "../runtime/column";
import type { ModelFile, Task } from "../runtime/format";
import type { Validation } from "./validation/schema";

/** What planning needs to know of a column. */
export interface ColumnFacts extends ColumnInfo {
  missing: number;
  distinct: number;
  min?: number;
  max?: number;
  meanLength?: number;
}

export interface LeftOut {
  name: string;
  /** Completes "left out because it …". */
  reason: string;
}

/** What will be fitted, worked out from a table's profile before any row is read. */
export interface ModelPlan {
  task: Task;
  targets: ColumnInfo[];
  features: (ColumnInfo & { encoding: "number" | "category" })[];
  /** Columns that were passed over by default, or that cannot be used. */
  leftOut: LeftOut[];
  /** Rows with a target. */
  rows: number;
  /** Width after encoding. A category that only held-out rows have makes the fitted model narrower. */
  inputs: number;
  outputs: number;
}

/** Plain data, so that it can cross to a worker. */
export interface FitJob {
  model: string;
  params: Record<string, unknown>;
  plan: ModelPlan;
  validation: Validation;
  seed: number;
}

/** Columns come one at a time, so that a fit never holds a second copy of the whole table. */
export type ColumnReader = (name: string) => Promise<Column>;

export type Metrics = Record<string, number | null>;

export interface Report {
  model: string;
  task: Task;
  targets: string[];
  features: string[];
  leftOut: LeftOut[];
  rows: { train: number; validation: number; test: number };
  /** The rows behind `metrics`. */
  scoredOn: "held-out" | "folds" | "validation" | "training";
  /** `accuracy`, `f1` (macro) and `logLoss`, or `r2`, `rmse` and `mae`. Null where undefined. */
  metrics: Metrics;
  /** The same for always guessing the commonest class, or the mean, of the training rows. */
  baseline: { description: string; metrics: Metrics };
  folds?: Metrics[];
  /** `counts[actual][predicted]` */
  confusion?: { labels: Value[]; counts: number[][] };
  /** Up to 2,000 of the scored rows. */
  scatter?: { actual: number[]; predicted: number[] };
  history?: CurvePoint[];
  training?: TrainingSummary;
  notes: string[];
  /** Set when the fit went wrong part-way and the last good weights were kept. */
  failure?: string;
}

export interface FitResult {
  model: ModelFile;
  report: Report;
}
