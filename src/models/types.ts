import type { LayerHistograms } from "../nets/histogram";
import type { CurvePoint, Progress, TrainingSummary } from "../nets/monitor";
import type { Column, ColumnInfo, Value } from "../runtime/column";
import type { EncodingName } from "../runtime/encodings/registry";
import type { ModelFile, Task } from "../runtime/format";
import type { Graph } from "../runtime/graph/graph";
import type { TrainedReading } from "../runtime/reading/format";
import type { TextFacts } from "../runtime/text/facts";
import type { BlendBoard } from "./auto/types";
import type { Decision } from "./decision/decide";
import type { Tallies } from "./decision/tally";
import type { EliminationStep } from "./elimination/types";
import type { ClassScores, Confusion, RocCurve } from "./metrics/types";
import type { Interval } from "./metrics/uncertainty";
import type { Validation } from "./validation/schema";
import type { Ties, Verdict } from "./verdict/types";

/** What planning needs to know of a column. */
export interface ColumnFacts extends ColumnInfo, TextFacts {
  missing: number;
  distinct: number;
  min?: number;
  max?: number;
  meanLength?: number;
  isKey?: boolean;
}

export interface LeftOut {
  name: string;
  /** Completes "left out because it …". */
  reason: string;
}

export interface PlannedFeature extends ColumnInfo {
  /** The column's usual encoding, which a family of models may vary, unless the user has `chosen` it. */
  encoding: EncodingName;
  chosen?: boolean;
  distinct?: number;
  constant?: boolean;
}

/** What will be fitted, worked out from a table's profile before any row is read. */
export interface ModelPlan {
  task: Task;
  targets: ColumnInfo[];
  features: PlannedFeature[];
  /** Columns that were passed over by default, or that cannot be used. */
  leftOut: LeftOut[];
  /** Notes on columns that are used, though perhaps not as the user expects. */
  notes?: string[];
  ties?: Ties;
  /** Set where no row is held out, so that nothing can stop early. */
  unvalidated?: boolean;
  /** Set where the features are a series' lags. */
  lagged?: boolean;
  /** Rows with a target. */
  rows: number;
  /** Width after encoding. A category that only held-out rows have makes the fitted model narrower. */
  inputs: number;
  outputs: number;
  /** The number of values of each category column, and the width when each of those is one code. */
  codes: { vocabularies: number[]; codedWidth: number };
}

/** Plain data, so that it can cross to a worker. */
export interface FitJob {
  model: string;
  params: Record<string, unknown>;
  plan: ModelPlan;
  validation: Validation;
  seed: number;
  /** A model whose weights to start from. */
  start?: ModelFile;
  /** How the table's columns were read, for the model to carry. */
  reading?: TrainedReading;
  /** For a graph net, in place of a table. */
  graph?: Graph;
  /** Whether to measure permutation importance. If this is left out, it is measured where that is quick. */
  importance?: boolean;
  /** Warnings about the rows that it learns from, which are copied into the report. */
  warnings?: string[];
}

/** Columns come one at a time, so that a fit need not hold a second copy of a large table. */
export type ColumnReader = (name: string) => Promise<Column>;

export type Metrics = Record<string, number | null>;

export interface SurfaceAxis extends ColumnInfo {
  /** The grid's places. For a category they are 0, 1, 2…, and `labels` names them. */
  values: number[];
  labels?: string[];
}

/** What a model predicts over a grid of its one or two features. The first axis runs fastest. */
export interface Surface {
  axes: SurfaceAxis[];
  target: string;
  /** Of a classifier: `predicted` and `points.actual` then index these. */
  labels?: Value[];
  predicted: number[];
  /** The probability of the predicted class. */
  confidence?: number[];
  /** With one feature: each class's probability, place by place. */
  probabilities?: number[];
  /** Some training rows: their places on each axis, and their targets. */
  points: { at: number[][]; actual: number[] };
}

export interface NetSnapshot {
  histograms: LayerHistograms;
  surface?: Surface;
}

export interface FitProgress extends Progress {
  /** Set only when there is a new picture of the net's weights or predictions. */
  snapshot?: NetSnapshot;
  blend?: BlendBoard;
}

/** One coefficient, in the columns' own units. A model may add more fields. */
export interface Coefficient {
  term: string;
  estimate: number | null;
  stdError: number | null;
  [more: string]: Value;
}

/** The fall in accuracy or R² when a feature is shuffled: its mean and standard deviation over the shuffles. */
export interface Importance {
  feature: string;
  importance: number;
  spread: number;
}

/**
 * What every model reports. Each family declares its own further fields beside its code, and `ReportOf` in the registry
 * joins the two.
 */
export interface Report {
  model: string;
  task: Task;
  targets: string[];
  features: string[];
  leftOut: LeftOut[];
  rows: { train: number; validation: number; test: number };
  /** Which rows `metrics` were measured on. */
  scoredOn: "held-out" | "folds" | "validation" | "training";
  /** `accuracy`, `f1` (macro), `logLoss` and more, or `r2`, `rmse` and more. Null where undefined. */
  metrics: Metrics;
  /** The same for always guessing the commonest class, or the mean, of the training rows. */
  baseline: { description: string; metrics: Metrics };
  /** Reports from before there were verdicts lack it. */
  verdict?: Verdict;
  /**
   * The 95% intervals of held-out scores. `beatsBaseline` names the scores that a paired test finds better than the
   * baseline's.
   */
  scoreIntervals?: Record<string, Interval>;
  beatsBaseline?: string[];
  folds?: Metrics[];
  /** With several targets, `metrics` are the means of these. */
  byTarget?: Record<string, Metrics>;
  confusion?: Confusion;
  classes?: ClassScores[];
  /** Only for two classes. The fit stores the tallies, and `decide` works out the decision from them afterwards. */
  tallies?: Tallies;
  decision?: Decision;
  /** With two classes, the ROC curve of the one that sorts last. With more, those of the twelve commonest. */
  roc?: RocCurve[];
  /** Up to 2,000 of the scored rows. */
  scatter?: { actual: number[]; predicted: number[] };
  /**
   * Up to 2,000 of the scored rows, counted from 0 in the table; those of `scatter`. For each of up to five targets, their
   * predictions: a number, the probability of the second of two labels, or the place of the likeliest of more.
   */
  predictions?: { rows: number[]; byTarget: number[][] };
  /** The loss by epoch, and by iteration. Each is thinned to at most 1,000 points. */
  history?: CurvePoint[];
  steps?: CurvePoint[];
  training?: TrainingSummary;
  elimination?: EliminationStep[];
  /** Statistics of the fit to the training rows, such as `aic`. */
  statistics?: Metrics;
  importance?: Importance[];
  notes: string[];
  /** Reasons to distrust the scores. */
  warnings?: string[];
  /** Set when the fit went wrong part-way and the last good weights were kept. */
  failure?: string;
}

export interface FitResult<Part = unknown> {
  model: ModelFile;
  report: Report & Part;
}
