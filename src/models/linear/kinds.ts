import { defineModel } from "../kind";
import { weightsColumn } from "../weights";
import { linearSchema, penalizedSchema, polynomialSchema, REGRESSION_NEEDS } from "./schema";
import type { RegressionReport } from "./types";

const regression = {
  only: "regression",
  needs: () => REGRESSION_NEEDS,
  columns: weightsColumn,
  tables: ["coefficients", "selection", "penalties"],
} as const;

const selects = ({ selection }: { selection: string }) => selection !== "none";

export const linear = defineModel<typeof linearSchema, RegressionReport>({
  ...regression,
  label: "Linear regression",
  shortLabel: "Linear",
  help: "Least squares, with standard errors, tests and prediction intervals.",
  schema: linearSchema,
  costly: selects,
  fit: async (params, context) =>
    (await import("./fit-least-squares")).fitLeastSquares(
      { ...params, degree: params.squares ? 2 : 1 },
      context,
    ),
});

export const polynomial = defineModel<typeof polynomialSchema, RegressionReport>({
  ...regression,
  label: "Polynomial regression",
  shortLabel: "Polynomial",
  help: "Least squares on powers of the features, for curves.",
  schema: polynomialSchema,
  costly: selects,
  fit: async (params, context) => (await import("./fit-least-squares")).fitLeastSquares(params, context),
});

export const ridge = defineModel<typeof penalizedSchema, RegressionReport>({
  ...regression,
  label: "Ridge regression",
  shortLabel: "Ridge",
  help: "Shrinks coefficients, which steadies them when features are many or alike.",
  schema: penalizedSchema,
  fit: async (params, context) => (await import("./fit-penalized")).fitPenalized("ridge", params, context),
});

export const lasso = defineModel<typeof penalizedSchema, RegressionReport>({
  ...regression,
  label: "Lasso regression",
  shortLabel: "Lasso",
  help: "Shrinks coefficients, and sets those of weak features to zero.",
  schema: penalizedSchema,
  fit: async (params, context) => (await import("./fit-penalized")).fitPenalized("lasso", params, context),
});
