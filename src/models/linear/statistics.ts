import { fUpperTail } from "../../numeric/distributions";
import type { Regression } from "../../numeric/least-squares/measures";
import { finiteFields } from "../../numeric/finite";
import type { Metrics } from "../types";
import type { Design } from "./design";

export const regressionOf = ({ data, params, sample }: Design): Regression => ({
  data,
  intercept: params.intercept,
  weights: sample.weights,
});

export const fPValue = ({ f, dfModel, dfResidual }: Record<"f" | "dfModel" | "dfResidual", number>) =>
  Number.isFinite(f) ? fUpperTail(f, dfModel, dfResidual) : NaN;

/** Weighted means of the absolute error, and of the symmetric percentage 200 |y − ŷ| / (|y| + |ŷ|). */
export function absoluteErrors({ sample: { y, weights } }: Design, fitted: Float64Array): Metrics {
  let [total, absolute, relative] = [0, 0, 0];
  fitted.forEach((value, row) => {
    const weight = weights?.[row] ?? 1;
    const error = Math.abs(y[row] - value);
    total += weight;
    absolute += weight * error;
    if (error > 0) relative += (weight * error) / (Math.abs(y[row]) + Math.abs(value));
  });
  return finiteFields({ mae: absolute / total, smape: (200 * relative) / total });
}
