import { tTwoSided } from "../distributions";
import { norm } from "../vectors";
import type { Compressed } from "./compress";

/** The columns of a regression. With an intercept, column 0 is the constant. The last is y. */
export interface Regression {
  data: Compressed;
  intercept: boolean;
  weights?: Float64Array;
}

/** A column's weighted sum of squares: about its mean, or about zero in a model without an intercept. */
export const sumOfSquares = ({ data, intercept }: Regression, column: number) =>
  norm(data.columns.at(column)!, intercept ? 1 : 0) ** 2;

/** Gives what follows from a fit's squared error and its number of coefficients, as R's lm defines it. */
export function measuresOf(regression: Regression) {
  const n = regression.data.rows;
  const constant = regression.intercept ? 1 : 0;
  const sst = sumOfSquares(regression, -1);
  const logWeights =
    regression.weights?.subarray(0, n).reduce((sum, weight) => sum + Math.log(weight), 0) ?? 0;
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

/** A coefficient's t-test and variance inflation factor. `variance` is its entry on the diagonal of (XᵀWX)⁻¹. */
export function testCoefficient(
  regression: Regression,
  { column, estimate, variance }: Record<"column" | "estimate" | "variance", number>,
  { residualStdError, dfResidual }: Record<"residualStdError" | "dfResidual", number>,
) {
  const stdError = residualStdError * Math.sqrt(variance);
  const t = estimate / stdError;
  return {
    stdError,
    t,
    p: Number.isFinite(t) ? tTwoSided(t, dfResidual) : NaN,
    vif: regression.intercept && column === 0 ? NaN : variance * sumOfSquares(regression, column),
  };
}
