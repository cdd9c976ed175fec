import { z } from "zod";
import { defineForecaster, type Training } from "../kind";

const order = (most: number, title: string, description: string) =>
  z.int().min(0).max(most).optional().meta({ title, description, placeholder: "Automatic" });

const schema = z.strictObject({
  p: order(50, "AR order (p)", "How many past values each value depends on."),
  d: order(3, "Differences (d)", "How often to take changes, which removes a trend."),
  q: order(50, "MA order (q)", "How many past errors each value depends on."),
  P: order(4, "Seasonal AR order (P)", "How many past seasons' values each value depends on."),
  D: order(2, "Seasonal differences (D)", "How often to take changes from one season to the next."),
  Q: order(4, "Seasonal MA order (Q)", "How many past seasons' errors each value depends on."),
  period: z
    .int()
    .min(1)
    .optional()
    .meta({ title: "Period", description: "The season to model; 1 for none.", placeholder: "The shortest" }),
  constant: z.enum(["auto", "yes", "no"]).default("auto").meta({
    title: "Mean or drift",
    description: "Whether to add a constant: a mean without differences, and a drift with one.",
  }),
  log: z
    .boolean()
    .default(false)
    .meta({ title: "Take logarithms", description: "Fits logarithms, for swings that grow with the level." }),
});

export type ArimaParams = z.input<typeof schema>;

const fit = async (params: ArimaParams, training: Training) =>
  (await import("./fit")).fitArima(params, training);

export const arima = defineForecaster({
  label: "ARIMA",
  help: "Models the changes in a series by their own past and past errors, with a season. Orders left empty are searched for.",
  schema,
  takesRegressors: true,
  fit,
});

export const arma = defineForecaster({
  label: "ARMA",
  help: "Past values and past errors, for a series that returns to its mean.",
  schema: schema.pick({ p: true, q: true, log: true }),
  takesRegressors: true,
  fit: (params, training) => fit({ ...params, d: 0, period: 1, constant: "yes" }, training),
});

export const ar = defineForecaster({
  label: "Autoregression (AR)",
  help: "A weighted sum of past values, for a series that returns to its mean.",
  schema: schema.pick({ p: true, log: true }),
  takesRegressors: true,
  fit: (params, training) => fit({ ...params, d: 0, q: 0, period: 1, constant: "yes" }, training),
});
