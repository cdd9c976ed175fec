import { z } from "zod";
import { defineStep, field } from "./step";

export const limit = defineStep({
  schema: z
    .object({
      kind: z.literal("limit"),
      rows: field(z.int().min(0).default(100), { title: "Rows to keep" }),
      skip: field(z.int().min(0).default(0), { title: "Rows to skip first" }),
    })
    .meta({ title: "Limit", description: "Keep the first rows." }),

  plan: ({ rows, skip }, { input }) => ({
    sql: `select *\nfrom ${input}\nlimit ${rows}${skip > 0 ? ` offset ${skip}` : ""}`,
  }),
});
