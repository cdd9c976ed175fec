import { z } from "zod";
import { defineForecaster } from "../kind";

const work = () => import("./fit-averages");

export const mean = defineForecaster({
  label: "Mean",
  help: "Repeats the mean of all values.",
  schema: z.strictObject({}),
  fit: async (_, { values }) => (await work()).fitLine(values, false),
});

export const trend = defineForecaster({
  label: "Linear trend",
  help: "Extends the straight line that fits all values best.",
  schema: z.strictObject({}),
  fit: async (_, { values }) => (await work()).fitLine(values, true),
});

export const movingAverage = defineForecaster({
  label: "Moving average",
  help: "Forecasts each step as the mean of the few before it.",
  schema: z.strictObject({
    window: z.int().min(1).default(3).meta({ title: "Window", description: "How many values to average." }),
    backcast: z.boolean().default(false).meta({
      title: "Back-cast the start",
      description: "Forecasts backwards past the first value, so that every value has an in-sample forecast.",
      advanced: true,
    }),
  }),
  fit: async ({ window, backcast }, { values }) => (await work()).fitMovingAverage(values, window, backcast),
});
