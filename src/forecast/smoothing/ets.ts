import { z } from "zod";
import { defineForecaster } from "../kind";

const trended = { showIf: { trend: ["auto", "additive", "damped"] } };
const seasonal = { showIf: { season: ["auto", "additive", "multiplicative"] } };
const fixable = { placeholder: "Fitted", advanced: true };

const weight = (title: string, description: string, more = {}) =>
  z
    .number()
    .min(0)
    .max(1)
    .optional()
    .meta({ title, description, ...fixable, ...more });

const schema = z.strictObject({
  trend: z.enum(["auto", "none", "additive", "damped"]).default("auto").meta({
    title: "Trend",
    description: "The kind of trend. A damped trend levels off. Auto chooses by AICc.",
  }),
  season: z
    .enum(["auto", "none", "additive", "multiplicative"])
    .default("auto")
    .meta({ title: "Season", description: "The kind of season. A multiplicative one grows with the level." }),
  error: z
    .enum(["auto", "additive", "multiplicative"])
    .default("auto")
    .meta({ title: "Error", description: "The kind of error. Multiplicative ones grow with the level." }),
  period: z
    .int()
    .min(1)
    .optional()
    .meta({
      title: "Period",
      description: "The one season to smooth. If empty, each period of the series is tried.",
      placeholder: "By AICc",
      advanced: true,
      ...seasonal,
    }),
  steps: z.int().min(1).max(1000).default(1).meta({
    title: "Steps to fit on",
    description:
      "How far ahead the fit looks. 1 maximises the likelihood. More minimises the squared errors up to that many steps ahead.",
    advanced: true,
  }),
  alpha: weight("Level weight α", "The share of an error that goes into the level."),
  beta: weight("Trend weight β", "The share of an error that goes into the trend.", trended),
  gamma: weight("Season weight γ", "The share of an error that goes into the season.", seasonal),
  phi: weight("Damping φ", "The share of the trend that is left after a step.", {
    showIf: { trend: ["auto", "damped"] },
  }),
  backcast: z.boolean().default(false).meta({
    title: "Back-cast the start",
    description: "Finds the first states by smoothing backwards in time, instead of fitting them.",
    advanced: true,
  }),
  initialLevel: z
    .number()
    .optional()
    .meta({ title: "First level", description: "The level one step before the first value.", ...fixable }),
  initialTrend: z
    .number()
    .optional()
    .meta({
      title: "First trend",
      description: "The change in a step, at the start.",
      ...fixable,
      ...trended,
    }),
  initialSeason: z
    .array(z.number())
    .optional()
    .meta({
      title: "First season",
      description: "One number for each step of the period, starting at the first value.",
      ...fixable,
      ...seasonal,
    }),
});

export type EtsParams = z.output<typeof schema>;

export const ets = defineForecaster({
  label: "Exponential smoothing (ETS)",
  help: "Follows a level, a trend and a season, giving recent values the most weight.",
  schema,
  fit: async (params, { values, periods }) => (await import("./fit")).fitEts(params, values, periods),
});
