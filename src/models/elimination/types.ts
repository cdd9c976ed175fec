export type Criterion = "aic" | "brier" | "mse";

export interface EliminationStep {
  step: number;
  /** Null for the start, with every feature. */
  removed: string | null;
  features: number;
  criterion: Criterion;
  score: number;
  /** False for the last removal tried, if it made the score worse. */
  taken: boolean;
}
