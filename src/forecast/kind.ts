import type { z } from "zod";
import type { Column, NumericColumn, Value } from "../runtime/column";
import type { FittedForecaster } from "../runtime/forecast/projectors";
import type { ModelFile } from "../runtime/format";

/** The training part of one series: evenly spaced, with no value missing. It holds nothing of the future. */
export interface Training {
  values: Float64Array;
  /** Each as long as `values`. */
  regressors: { name: string; values: Float64Array }[];
  /** In steps, shortest first. Empty if it has no season. */
  periods: number[];
  horizon: number;
  seed: number;
  /** Fits one of the `model` cell's kinds. It is handed in, so that a forecaster need not know how a fit is run. */
  fitRegression(
    model: string,
    params: Record<string, unknown>,
    features: Column[],
    target: NumericColumn,
  ): Promise<ModelFile>;
}

export interface ForecasterFit {
  fitted: FittedForecaster;
  /** Such as "ETS(A,Ad,M)". */
  description: string;
  /** The one-step forecast of each training value; NaN where there is none. */
  inSample: Float64Array;
  coefficients?: ({ term: string; estimate: number } & Partial<
    Record<"stdError" | "t" | "p" | "vif", number | null>
  >)[];
  /** The rows of the table that decided a search. */
  candidates?: Record<string, Value>[];
  /** It was given regressors, but forecasts without them. */
  ignoresRegressors?: boolean;
  /** Fallbacks that it took, as sentences. */
  notes?: string[];
}

export interface Forecaster<Schema extends z.ZodObject = z.ZodObject, Params = z.output<Schema>> {
  label: string;
  help: string;
  /** Of the cell's `params`. */
  schema: Schema;
  /** One-off spikes are kept out of its fit, unless the cell says otherwise. */
  ignoresSpikes?: boolean;
  takesRegressors?: boolean;
  /** Regressors that cannot be used, as for lack of future values, are left out with a note, where they would otherwise be an error. */
  canDoWithoutRegressors?: boolean;
  /** Throws an `InputError` for a series that it cannot fit. */
  fit(params: Params, training: Training): Promise<ForecasterFit>;
}

export const defineForecaster = <Schema extends z.ZodObject>(kind: Forecaster<Schema>) => kind;
