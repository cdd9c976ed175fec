import { z } from "zod";
import { encodings, type EncodingName } from "../../runtime/encodings/registry";

/** Which columns a model reads, and how. */
export const columnFields = {
  features: z
    .array(z.string())
    .optional()
    .describe("The columns to learn from. Left out: every other usable column."),
  categories: z
    .array(z.string())
    .optional()
    .describe("Columns to take as categories although they are not text."),
  encodings: z
    .record(z.string(), z.enum(Object.keys(encodings) as EncodingName[]))
    .optional()
    .describe("How a column becomes inputs, by its name. Those left out follow the column and the model."),
};
