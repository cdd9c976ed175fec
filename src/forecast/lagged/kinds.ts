import { defineForecaster, type Training } from "../kind";
import { arxSchema, arySchema, regressionSchema, sarySchema, type LinearParams } from "./schema";

const fitAs = (name: string) => async (params: LinearParams, training: Training) =>
  (await import("./fit-linear")).fitLinear(name, params, training);

export const ary = defineForecaster({
  label: "Regression on lags (ARY)",
  help: "Least squares on the latest values, with optional trend, waves, powers and cross terms.",
  schema: arySchema,
  fit: fitAs("ARY"),
});

export const sary = defineForecaster({
  label: "Regression on seasonal lags (SARY)",
  help: "Least squares on the latest values and on those whole seasons back.",
  schema: sarySchema,
  fit: fitAs("SARY"),
});

export const arx = defineForecaster({
  label: "Regression on lags and regressors (ARX)",
  help: "Least squares on the latest values and on outside regressors.",
  schema: arxSchema,
  takesRegressors: true,
  fit: fitAs("ARX"),
});

export const regression = defineForecaster({
  label: "Any model on lags",
  help: "Trains trees, a penalised regression or a net to give the next value from earlier ones.",
  schema: regressionSchema,
  takesRegressors: true,
  fit: async (params, training) => (await import("./fit-model")).fitModel(params, training),
});
