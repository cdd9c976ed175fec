import type { z } from "zod";

/** What a source, a step and a measure each declare. */
export interface GraphKind<Schema extends z.ZodObject, Work> {
  label: string;
  help: string;
  /** Its fields are the form. */
  schema: Schema;
  /** Gives the function that does the work. Definitions load with the first screen, so it comes by `await import()`. */
  load(): Promise<Work>;
}
