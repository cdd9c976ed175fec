import { z } from "zod";
import { readModelFile } from "../runtime/read-model";
import type { Kept } from "./notebook";

const metricsSchema = z.record(z.string(), z.number().nullable());
const curveSchema = z.array(z.looseObject({ epoch: z.number(), iteration: z.number(), loss: z.number() }));
const reportSchema = z.looseObject({
  targets: z.array(z.string()),
  features: z.array(z.string()),
  leftOut: z.array(z.object({ name: z.string(), reason: z.string() })),
  rows: z.object({ train: z.number(), validation: z.number(), test: z.number() }),
  metrics: metricsSchema,
  baseline: z.looseObject({ metrics: metricsSchema }),
  notes: z.array(z.string()),
  warnings: z.array(z.string()).optional(),
  importance: z
    .array(z.object({ feature: z.string(), importance: z.number(), spread: z.number() }))
    .optional(),
});

const trainedSchema = z.looseObject({
  report: reportSchema,
  earlier: z.array(z.object({ history: curveSchema, steps: curveSchema.optional() })).optional(),
});

/** Throws unless `kept` is a model with its report. */
export function checkTrained(kept: Kept) {
  trainedSchema.parse(kept);
  readModelFile(kept.model);
}
