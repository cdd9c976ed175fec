import type { SelectionStep } from "../../numeric/least-squares/select";
import type { Coefficient } from "../types";
import type { Criterion } from "./schema";

export type { SelectionStep };

export type PenaltyStep = {
  alpha: number;
  /** Effective number of coefficients. */
  df: number;
  /** Generalised cross-validation's estimate of the mean squared error. */
  gcv: number | null;
};

export interface Diagnostics {
  /** The target, or the function of it that was fitted. */
  response: string;
  level?: number;
  criterion?: Criterion;
  /** Of the first features and the response. Null where a column is constant. */
  correlation: { names: string[]; values: (number | null)[][] };
  /** Of some training rows. Each residual is multiplied by the root of its weight. */
  residuals: { fitted: number[]; residual: number[] };
  /** Of the residuals over their standard error, against those of a normal distribution. */
  quantiles: { normal: number[]; observed: number[] };
}

export interface RegressionReport {
  coefficients?: Coefficient[];
  diagnostics?: Diagnostics;
  selection?: SelectionStep[];
  penalties?: PenaltyStep[];
}
