import { z } from "zod";
import { defineForecaster, type ForecasterFit } from "../kind";

export const auto = defineForecaster({
  label: "Automatic",
  help: "Back-tests several models on the training values, and blends those that did best.",
  schema: z.strictObject({
    combine: z
      .enum(["blend", "best"])
      .default("blend")
      .meta({
        title: "Use",
        description:
          "Blends the best models, or takes one. A blend is usually more accurate. One model is easier to explain.",
        labels: { blend: "A blend of the best", best: "Only the best" },
      }),
  }),
  ignoresSpikes: true,
  takesRegressors: true,
  canDoWithoutRegressors: true,
  fit: async ({ combine }, training): Promise<ForecasterFit> =>
    (await import("./choose")).choose(combine, training),
});
