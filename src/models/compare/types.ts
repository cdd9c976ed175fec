import type { Task } from "../../runtime/format";
import type { ModelSpec } from "../features/plan";
import type { TargetValues } from "../features/target";
import type { Metrics, ModelPlan } from "../types";
import type { Entry } from "./schema";

export const BASELINE = "baseline";

export interface Candidate extends Pick<Entry, "label" | "columns"> {
  /** A kind of model, or `BASELINE`. */
  model: string;
  params: Record<string, unknown>;
  /** Only where it differs from the comparison's. */
  plan?: ModelPlan;
  /** Why it cannot be fitted. */
  error?: string;
}

/** What all the models share. */
export type Setup = Pick<
  ModelSpec,
  "target" | "features" | "categories" | "encodings" | "task" | "validation"
> & {
  seed: number;
};

export interface Comparison {
  setup: Setup;
  plan: ModelPlan;
  candidates: Candidate[];
  /** As in a fit's job. */
  warnings?: string[];
}

/** One candidate on one fold. */
export interface Trial {
  candidate: number;
  fold: number;
}

export interface TrialScore {
  metrics: Metrics;
  seconds: number;
  /** For the fold's rows, unless those of all trials would be too many to hold. */
  outputs?: Float64Array;
  /** With the baseline's outputs: the targets of those rows, and their groups. */
  truth?: { targets: TargetValues[]; groups?: Int32Array };
  notes?: string[];
  warnings?: string[];
}

export interface Standing extends Omit<Candidate, "plan"> {
  /** The scores of the folds that are done, with their mean and standard deviation. */
  folds: Metrics[];
  mean: Metrics;
  spread: Metrics;
  /** Once all folds are done: the scores of their rows together, as a model cell gives them. */
  pooled?: Metrics;
  /** Once all models are done: for each score that was tested, whether this one cannot be told from the best. */
  tiedWithBest?: Record<string, boolean>;
  /** For one fit, on average. */
  seconds: number | null;
}

export interface Leaderboard {
  setup: Setup;
  task: Task;
  folds: number;
  /** The best first. */
  standings: Standing[];
  notes: string[];
  warnings: string[];
  failure?: string;
}
