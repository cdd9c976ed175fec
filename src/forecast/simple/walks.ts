import { sum } from "../../numeric/summary";
import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { defineForecaster, type ForecasterFit } from "../kind";

export function fitWalk(values: Float64Array, lag: number, withDrift = false): ForecasterFit {
  if (values.length < lag)
    throw new InputError(`A season of ${lag} needs at least ${lag} values, but there are ${values.length}.`);
  const changes = values.subarray(lag).map((value, at) => value - values[at]);
  const drift = withDrift ? sum(changes) / (changes.length || 1) : 0;
  const squares = changes.reduce((total, change) => total + (change - drift) ** 2, 0);
  return {
    fitted: {
      kind: "walk",
      lag,
      drift,
      sigma: Math.sqrt(squares / Math.max(1, changes.length - Number(withDrift))),
    },
    description: lag > 1 ? `Seasonal naive (${lag})` : withDrift ? "Random walk with drift" : "Random walk",
    inSample: values.map((_, at) => (at < lag ? NaN : values[at - lag] + drift)),
  };
}

export const naive = defineForecaster({
  label: "Random walk (naive)",
  help: "Repeats the last value.",
  schema: z.strictObject({
    drift: z
      .boolean()
      .default(false)
      .meta({ title: "Drift", description: "Adds the mean change at each step." }),
  }),
  fit: async ({ drift }, { values }) => fitWalk(values, 1, drift),
});

export const seasonalNaive = defineForecaster({
  label: "Seasonal naive",
  help: "Repeats the last season.",
  schema: z.strictObject({
    period: z.int().min(1).optional().meta({
      title: "Period",
      description: "The length of the season to repeat, in steps.",
      placeholder: "The shortest",
    }),
  }),
  fit: async ({ period }, { values, periods }) => fitWalk(values, period ?? periods[0] ?? 1),
});
