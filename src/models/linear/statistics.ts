import { fUpperTail } from "../../numeric/distributions";
import { norm } from "../../numeric/vectors";
import { finiteFields } from "../../numeric/finite";
import type { Metrics } from "../types";
import type { Design } from "./design";

/** A column's weighted sum of squares: about its mean, or about zero in a model without an intercept. */
export const sumOfSquares = ({ data, params }: Design, column: number) =>
  norm(data.columns.at(column)!, params.intercept ? 1 : 0) ** 2;

/** Gives what follows from a fit's squared error and its number of coefficients, as R's lm defines it. */
export function measuresOf(design: Design) {
  const n = design.data.rows;
  const constant = design.params.intercept ? 1 : 0;
  const sst = sumOfSquares(design, -1);
  const logWeights =
    design.sample.weights?.subarray(0, n).reduce((sum, weight) => sum + Math.log(weight), 0) ?? 0;
  return (sse: number, coefficients: number) => {
    const [dfModel, dfResidual] = [coefficients - constant, n - coefficients];
    const variance = dfResidual > 0 ? sse / dfResidual : NaN;
    const logLikelihood =
      dfResidual > 0 ? (logWeights - n * (Math.log((2 * Math.PI * sse) / n) + 1)) / 2 : NaN;
    return {
      rows: n,
      dfModel,
      dfResidual,
      sst,
      sse,
      mse: sse / n,
      rmse: Math.sqrt(sse / n),
      residualStdError: Math.sqrt(variance),
      r2: 1 - sse / sst,
      adjustedR2: 1 - (variance * (n - constant)) / sst,
      f: dfModel > 0 ? Math.max(0, sst - sse) / dfModel / variance : NaN,
      logLikelihood,
      // The variance is a parameter too.
      aic: 2 * (coefficients + 1) - 2 * logLikelihood,
      bic: Math.log(n) * (coefficients + 1) - 2 * logLikelihood,
    };
  };
}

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
