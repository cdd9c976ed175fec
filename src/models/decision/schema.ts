import { z } from "zod";

const cost = z.number().positive().max(1e15).optional();

export const decisionSchema = z
  .strictObject({
    positive: z
      .union([z.string(), z.number(), z.boolean()])
      .optional()
      .describe("The class that matters. Left out: the rarer in the training rows."),
    threshold: z
      .number()
      .min(0)
      .max(1)
      .multipleOf(0.001)
      .optional()
      .describe(
        "That class is predicted from this probability up. Left out: by the costs, or else the likelier class.",
      ),
    falseAlarmCost: cost.describe("Of predicting that class for a row that is not of it."),
    missCost: cost.describe("Of not predicting it for a row that is."),
  })
  .optional()
  .describe("For two classes: how probabilities become answers. A change needs no training.");

export type DecisionSettings = NonNullable<z.output<typeof decisionSchema>>;
