import { z } from "zod";
import { field } from "../fields";
import { defineStep } from "../step";

const expects = "Enter a whole number, 0 or more.";

export const limit = defineStep({
  schema: z
    .object({
      kind: z.literal("limit"),
      rows: field(z.int().min(0).default(100), {
        title: "Rows to keep",
        description: "How many rows to keep.",
        lead: "keep",
        expects,
      }),
      skip: field(z.int().min(0).default(0), {
        title: "Rows to skip first",
        description: "How many rows to pass over first.",
        lead: "rows, after skipping",
        expects,
      }),
    })
    .meta({ title: "Limit", description: "Keep the first rows." }),
  keywords: "head top",

  plan: ({ rows, skip }, { input }) => ({
    sql: `select *\nfrom ${input}\nlimit ${rows}${skip > 0 ? ` offset ${skip}` : ""}`,
  }),
});
