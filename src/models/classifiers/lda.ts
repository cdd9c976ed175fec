import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { CLASSIFIER_NEEDS } from "./needs";
import type { LdaReport } from "./types";

const schema = z.strictObject({
  priors: z
    .enum(["observed", "equal"])
    .default("observed")
    .meta({
      title: "Class priors",
      description: "How likely each class is before its features are seen.",
      labels: { observed: "As in the data", equal: "Equal" },
    }),
  shrinkage: z.number().min(0).max(1).default(0).meta({
    title: "Shrinkage",
    description: "From 0 to 1: how far to ignore correlations. Helps with many features and few rows.",
  }),
  classWeights,
});

export type LdaParams = z.output<typeof schema>;

export const lda = defineModel<typeof schema, LdaReport>({
  label: "Linear discriminant",
  help: "LDA finds the directions that best tell the classes apart, and picks the nearest class.",
  schema,
  needs: () => CLASSIFIER_NEEDS,
  only: "classification",
  tables: ["coefficients", "importance", "classes", "means", "discriminants"],
  fit: async (params, context) => (await import("./fit-lda")).fitLda(params, context),
});
