/** How one kind of model does on the training rows that it did not see. */
export interface BlendStanding {
  model: string;
  /** How many folds are done. */
  folds: number;
  /** Log loss or RMSE, on the folds that all have done. */
  error: number | null;
  weight: number;
  failure?: string;
}

export interface BlendBoard {
  metric: "logLoss" | "rmse";
  /** How many folds each model is to do. */
  folds: number;
  standings: BlendStanding[];
  /** The blend's error. Its weights were chosen on the same rows, so this is slightly optimistic. */
  error: number | null;
}

export interface BlendReport {
  blend?: BlendBoard;
}
