import { z } from "zod";
import { classWeights, transformField } from "../../nets/settings";
import { defineModel } from "../kind";
import { ENSEMBLE_NEEDS } from "../trees/settings";
import type { BlendReport } from "./types";

const schema = z.strictObject({
  effort: z.number().min(0.01).max(100).default(1).meta({
    title: "Effort",
    description:
      "How much work it may do. On a large table it fits fewer folds, and some models to fewer rows; twice the effort allows twice as many.",
  }),
  transform: transformField,
  classWeights,
});

export type AutoSettings = z.output<typeof schema>;

export const auto = defineModel<typeof schema, BlendReport>({
  label: "Best model",
  help: "Tries nets, boosting, a forest and a linear model on the same folds, and blends them by how well they do.",
  schema,
  needs: () => ENSEMBLE_NEEDS,
  blends: true,
  fit: async (params, context) => (await import("./fit-auto")).fitAuto(params, context),
});
