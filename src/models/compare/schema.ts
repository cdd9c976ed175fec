import { z } from "zod";
import { columnFields } from "../features/schema";
import { modelKinds, type ModelName } from "../registry";

export const entrySchema = z.preprocess(
  (given) => (typeof given === "string" ? { model: given } : given),
  z.strictObject({
    model: z.enum(Object.keys(modelKinds) as ModelName[]),
    /** What the leaderboard calls it, such as the cell that it came from. */
    label: z.string().optional(),
    /** Its own columns, in place of the comparison's. */
    columns: z.strictObject(columnFields).optional(),
    params: z.record(z.string(), z.unknown()).optional(),
    /** Values to try for some of its settings, in every combination. */
    sweep: z.record(z.string(), z.array(z.unknown())).optional(),
  }),
);

export type Entry = z.output<typeof entrySchema>;
