import { leastSquares } from "../../numeric/least-squares/solve";
import { difference } from "../../runtime/forecast/arima";
import { isNegligible } from "./differences";
import type { Problem } from "./likelihood";

export const ones = (length: number) => new Float64Array(length).fill(1);

export function regress(values: Float64Array, columns: Float64Array[], period: number): Problem {
  const ordinary = columns.length > 0 ? leastSquares(columns, values).coefficients : new Float64Array(0);
  const residuals = values.map((value, t) =>
    columns.reduce((rest, x, j) => rest - ordinary[j] * x[t], value),
  );
  return { residuals, columns, ordinary, period };
}

/** The differenced regressors that add something to the constant and to those before them. */
export function usableRegressors(regressors: Float64Array[], differences: number[], withConstant: boolean) {
  const all = regressors
    .map((values, index) => ({ index, values: differences.reduce(difference, values) }))
    .filter(({ index, values }) => !isNegligible(values, regressors[index]));
  if (all.length === 0) return all;
  const constant = withConstant ? [ones(all[0].values.length)] : [];
  const { dropped } = leastSquares([...constant, ...all.map(({ values }) => values)], all[0].values);
  return all.filter((_, j) => !dropped.includes(j + constant.length));
}
