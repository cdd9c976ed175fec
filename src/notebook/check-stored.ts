import { z } from "zod";
import { STEPS } from "../models/decision/tally";
import { MAX_STEPS_AHEAD } from "../runtime/forecast/file";
import { readModelFile } from "../runtime/read-model";
import { setupFields } from "./cells/setup-fields";
import type { StoredResult } from "./notebook";

const metricsSchema = z.record(z.string(), z.number().nullable());
const curveSchema = z.array(z.looseObject({ epoch: z.number(), iteration: z.number(), loss: z.number() }));
const counts = z.array(z.int().min(0));
const tallySchema = z.object({
  grades: z.array(
    z
      .int()
      .min(0)
      .max(2 * STEPS),
  ),
  counts: z.tuple([counts, counts]),
});
const reportSchema = z.looseObject({
  tallies: z
    .looseObject({
      rarer: z.literal([0, 1]),
      scored: tallySchema,
      unseen: tallySchema.optional(),
      examples: z.array(counts),
    })
    .optional(),
  targets: z.array(z.string()),
  features: z.array(z.string()),
  leftOut: z.array(z.object({ name: z.string(), reason: z.string() })),
  rows: z.object({ train: z.number(), validation: z.number(), test: z.number() }),
  metrics: metricsSchema,
  baseline: z.looseObject({ metrics: metricsSchema }),
  notes: z.array(z.string()),
  warnings: z.array(z.string()).optional(),
  verdict: z.looseObject({ kind: z.enum(["useful", "unclear", "suspect"]), text: z.string() }).optional(),
  scoreIntervals: z.record(z.string(), z.tuple([z.number(), z.number()])).optional(),
  beatsBaseline: z.array(z.string()).optional(),
  predictions: z.object({ rows: counts, byTarget: z.array(z.array(z.unknown())) }).optional(),
  importance: z
    .array(z.object({ feature: z.string(), importance: z.number(), spread: z.number() }))
    .optional(),
});

const runSchema = z.looseObject({
  report: reportSchema,
  setup: z.looseObject({ number: z.int(), fields: z.looseObject({}), data: z.string() }).optional(),
});

const trainedSchema = runSchema.extend({
  runs: z.array(runSchema).optional(),
  earlier: z.array(z.object({ history: curveSchema, steps: curveSchema.optional() })).optional(),
});

/** Throws unless `kept` is a model with its report. */
export function checkTrained(stored: StoredResult) {
  for (const { model } of trainedSchema.parse(stored).runs ?? []) if (model) readModelFile(model);
  readModelFile(stored.model);
}

const leaderboardSchema = z.object({
  setup: z.object(setupFields),
  task: z.enum(["classification", "regression"]),
  folds: z.int(),
  standings: z
    .array(
      z.object({
        model: z.string(),
        params: z.record(z.string(), z.unknown()),
        error: z.string().optional(),
        folds: z.array(metricsSchema),
        mean: metricsSchema,
        spread: metricsSchema,
        pooled: metricsSchema.optional(),
        tiedWithBest: z.record(z.string(), z.boolean()).optional(),
        seconds: z.number().nullable(),
      }),
    )
    .min(1),
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
});

export const checkLeaderboard = ({ report }: StoredResult) => void leaderboardSchema.parse(report);

const numbers = z.array(z.number());
const interval = { lower: numbers, upper: numbers };
const compared = { metrics: metricsSchema, baseline: metricsSchema };
const horizons = z.array(z.object({ horizon: z.int(), ...compared }));
const forecastSchema = z.object({
  horizon: z.int().min(1).max(MAX_STEPS_AHEAD),
  level: z.number(),
  periods: numbers,
  ...compared,
  horizons,
  series: z.array(
    z.object({
      name: z.string(),
      description: z.string(),
      axis: z.object({ type: z.string(), unit: z.string(), step: z.number(), start: z.number() }),
      periods: numbers,
      length: z.int(),
      history: z.object({
        start: z.int(),
        values: numbers,
        fitted: z.array(z.number().nullable()),
        filled: numbers,
      }),
      forecast: z.object({ mean: numbers, ...interval }),
      bands: z.array(z.object({ level: z.number(), ...interval })),
      spikes: z.array(z.object({ at: z.int(), value: z.number(), usual: z.number() })).optional(),
      events: z.array(z.object({ event: z.string(), effect: z.number().nullable() })).optional(),
      inSample: metricsSchema,
      backtest: z
        .object({
          ...compared,
          horizons: horizons.optional(),
          forecasts: z.array(z.object({ start: z.int(), mean: numbers, ...interval })),
        })
        .optional(),
      notes: z.array(z.string()),
    }),
  ),
  failures: z.array(z.object({ series: z.string(), error: z.string() })),
  notes: z.array(z.string()),
});

export const checkForecast = ({ report }: StoredResult) => void forecastSchema.parse(report);
