import { z } from "zod";
import { columnFields } from "../../models/features/schema";
import { validationSchema } from "../../models/validation/schema";

/** What is to be learnt from what: the fields that a model and a comparison share. */
export const setupFields = {
  table: z.string().default("").describe("The table to learn from."),
  target: z
    .union([z.string(), z.array(z.string())])
    .default("")
    .describe("The column to predict. A net takes several."),
  ...columnFields,
  task: z
    .enum(["auto", "classification", "regression", "autoencoder"])
    .default("auto")
    .describe(
      "Whether to predict a class or a number. Auto follows the target. An autoencoder rebuilds its numeric features.",
    ),
  validation: validationSchema.prefault({}).describe("Which rows train, and which score."),
  seed: z.int().default(1).describe("Fixes the split and all else that is random."),
};
