import type { Metrics } from "../../../../models/types";
import { plural } from "../../../../runtime/errors";
import { FitStatistics, type Statistic } from "../result/FitStatistics";
import { formatP } from "../result/inference";

const STATISTICS: Record<string, Statistic> = {
  alpha: ["Penalty", "How hard the coefficients are pulled towards zero."],
  df: ["Effective terms", "How many free coefficients the shrunk ones are worth."],
  r2: ["R²", "The share of the variation that the fit explains."],
  adjustedR2: ["Adjusted R²", "R², less what this many terms would explain by chance."],
  residualStdError: ["Residual std. error", "The root of SSE over the residual degrees of freedom."],
  dfResidual: ["Residual df", "Rows less coefficients."],
  f: ["F", "Tests all the terms together."],
  fPValue: ["p of F", "The chance of so good a fit if no term had an effect.", formatP],
  logLikelihood: ["Log-likelihood", "With normal errors."],
  sse: ["SSE", "The sum of squared errors."],
  mse: ["MSE", "SSE over the number of rows."],
  rmse: ["RMSE", "The root of MSE."],
  mae: ["MAE", "The mean absolute error."],
  smape: ["sMAPE, %", "The mean error as a share of the mean size of the actual and fitted values."],
  aic: ["AIC", "Lower is better, between models of the same rows and transform."],
  bic: ["BIC", "Like AIC, with a higher price on each term."],
};

export function Statistics({ statistics, response }: { statistics: Metrics; response: string }) {
  return (
    <div>
      <h4 className="model-heading">
        Fit of {response} on {plural(statistics.rows ?? 0, "training row")}
      </h4>
      <FitStatistics known={STATISTICS} values={statistics} />
    </div>
  );
}
