import { z } from "zod";
import { defineForecaster } from "../kind";

const schema = z.strictObject({
  season: z.enum(["auto", "none", "additive", "multiplicative"]).default("auto").meta({
    title: "Season",
    description: "The kind of season, taken out before smoothing, and put back after. Auto tests for one.",
  }),
  period: z
    .int()
    .min(1)
    .optional()
    .meta({
      title: "Period",
      description: "The length of the season to take out, in steps.",
      placeholder: "The longest that fits",
      showIf: { season: ["auto", "additive", "multiplicative"] },
    }),
  alpha: z.number().min(0).max(1).optional().meta({
    title: "Level weight α",
    description: "The share of an error that goes into the level.",
    placeholder: "Fitted",
    advanced: true,
  }),
});

export type ThetaParams = z.output<typeof schema>;

export const theta = defineForecaster({
  label: "Theta",
  help: "Simple smoothing plus half the long-run trend, with the season taken out first.",
  schema,
  fit: async (params, { values, periods }) => (await import("./fit-theta")).fitTheta(params, values, periods),
});
