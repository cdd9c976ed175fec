import { z } from "zod";
import { MAX_STEPS_AHEAD } from "../runtime/forecast/file";
import { forecasters, type ForecasterName } from "./registry";

const count = (title: string, description: string) =>
  z.int().min(1).optional().meta({ title, description, placeholder: "Auto" });

export const backtestSchema = z.strictObject({
  kind: z
    .enum(["rolling", "in-sample", "none"])
    .default("rolling")
    .meta({
      title: "Back-test",
      description: "Rolling fits on the past alone. In-sample uses the final fit, so it flatters the model.",
      labels: { rolling: "Rolling", "in-sample": "In-sample", none: "None" },
    }),
  origins: count("Origins", "How many past moments to forecast from. Setting it back-tests every series."),
  step: count("Steps between origins", "How far each origin lies after the one before."),
  window: z
    .enum(["growing", "fixed"])
    .default("growing")
    .meta({
      title: "Training window",
      description: "A fixed window drops old values as it moves on.",
      labels: { growing: "Growing", fixed: "Fixed" },
    }),
  size: count("Window size", "The values in a fixed window. Auto takes all before the first origin."),
  retrain: count("Retrain every", "In origins. Between fits, the model only reads the newer values."),
});

/** The fields of a `forecast` cell. */
export const forecastFields = {
  table: z.string().default("").describe("The table that holds the series."),
  value: z.string().default("").describe("The column to forecast."),
  time: z
    .string()
    .optional()
    .describe("The time column. Without it, the rows are in order, and numbered from 1."),
  series: z.string().optional().describe("The column that tells several series apart."),
  every: z
    .enum(["hour", "day", "week", "month", "quarter", "year"])
    .optional()
    .describe("Gathers the rows into such periods, by `repeats`. Left out, the rows' own steps are found."),
  partial: z
    .enum(["drop", "keep"])
    .optional()
    .describe(
      "With `every`: what becomes of a last period that is not over, and of a sum's first if the rows begin inside it. Left out, `drop`.",
    ),
  total: z
    .boolean()
    .optional()
    .describe("With `series`: adds their total, whose forecast is the sum of theirs."),
  regressors: z.array(z.string()).default([]).describe("Columns of numbers that help to explain the value."),
  future: z
    .string()
    .optional()
    .describe(
      "A table of the regressors' future values. Without it, they come from the last rows, whose value is empty.",
    ),
  model: z
    .enum(Object.keys(forecasters) as [ForecasterName])
    .default("auto" as ForecasterName)
    .describe("The method that makes the forecasts."),
  params: z.record(z.string(), z.unknown()).default({}).describe("That forecaster's settings."),
  periods: z
    .array(z.int().min(1))
    .optional()
    .describe("The lengths of the seasons, in steps. Left out, they are found; an empty list means none."),
  horizon: z
    .int()
    .min(1)
    .max(MAX_STEPS_AHEAD)
    .optional()
    .describe("Steps to forecast. Left out, it suits the frequency."),
  level: z
    .number()
    .gt(0)
    .lt(100)
    .refine((level) => level < 1 || level >= 10, "Give a share such as 0.95, or a percentage such as 95")
    .default(0.95)
    .describe("The share of outcomes that the intervals should hold. 80 is read as 0.8."),
  gaps: z
    .enum(["interpolate", "carry", "zero"])
    .optional()
    .describe(
      "Fills steps without a value from both sides, from earlier values alone, or with zero where no row means that nothing happened. Left out, `interpolate`.",
    ),
  repeats: z
    .enum(["mean", "sum", "last"])
    .optional()
    .describe("How the rows of one step become one value. Left out, they are averaged, with a warning."),
  holidays: z
    .string()
    .optional()
    .describe("Whose public holidays to allow for: a country such as US, or a region of one such as DE-BY."),
  events: z
    .string()
    .optional()
    .describe("A table of events, past and to come: a name, a date and, if they last, an end date."),
  spikes: z
    .enum(["ignore", "keep"])
    .optional()
    .describe(
      "Whether one-off spikes are kept out of the fit. Left out, only the automatic model ignores them.",
    ),
  allowNegative: z
    .boolean()
    .optional()
    .describe("Lets forecasts and bounds fall below zero, though the history never did."),
  backtest: backtestSchema.prefault({}).describe("How the forecaster is scored."),
  seed: z.int().default(1).describe("Fixes whatever is random in a model on lags."),
};

export type ForecastSettings = z.output<z.ZodObject<typeof forecastFields>>;
export type BacktestSettings = z.output<typeof backtestSchema>;
