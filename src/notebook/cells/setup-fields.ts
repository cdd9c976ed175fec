import { z } from "zod";
import { validationSchema } from "../../models/validation/schema";

/** What is to be learnt from what: the fields that a model and a comparison share. */
export const setupFields = {
  table: z.string().default(""),
  target: z.union([z.string(), z.array(z.string())]).default(""),
  /** Left out: every other usable column. */
  features: z.array(z.string()).optional(),
  /** Columns to take as categories although they are not text. */
  categories: z.array(z.string()).optional(),
  task: z.enum(["auto", "classification", "regression", "autoencoder"]).default("auto"),
  validation: validationSchema.prefault({}),
  seed: z.int().default(1),
};
