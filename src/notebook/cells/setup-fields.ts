import { z } from "zod";
import { validationSchema } from "../../models/validation/schema";
import { encodings, type EncodingName } from "../../runtime/encodings/registry";

export const encodingsField = z
  .record(z.string(), z.enum(Object.keys(encodings) as EncodingName[]))
  .optional()
  .describe("How a column becomes inputs, by its name. Those left out follow the column and the model.");

/** What is to be learnt from what: the fields that a model and a comparison share. */
export const setupFields = {
  table: z.string().default("").describe("The table to learn from."),
  target: z
    .union([z.string(), z.array(z.string())])
    .default("")
    .describe("The column to predict. A net takes several."),
  features: z.array(z.string()).optional().describe("Left out: every other usable column."),
  categories: z
    .array(z.string())
    .optional()
    .describe("Columns to take as categories although they are not text."),
  encodings: encodingsField,
  task: z
    .enum(["auto", "classification", "regression", "autoencoder"])
    .default("auto")
    .describe("Auto follows the target. An autoencoder rebuilds its numeric features."),
  validation: validationSchema.prefault({}).describe("Which rows train, and which score."),
  seed: z.int().default(1).describe("Of the split and all else that is random."),
};
