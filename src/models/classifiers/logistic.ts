import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { CLASSIFIER_NEEDS } from "./needs";
import type { LogisticReport } from "./types";

const schema = z.strictObject({
  penalty: z.number().min(0).max(1e12).default(0).meta({
    title: "Ridge penalty",
    description: "Pulls coefficients towards zero. 0 is plain maximum likelihood; 1 is mild.",
  }),
  classWeights,
});

export type LogisticParams = z.output<typeof schema>;

export const logistic = defineModel<typeof schema, LogisticReport>({
  label: "Logistic regression",
  help: "Weighs the features to give each class a probability, and tests each weight.",
  schema,
  needs: () => CLASSIFIER_NEEDS,
  only: "classification",
  tables: ["coefficients"],
  fit: async (params, context) => (await import("./fit-logistic")).fitLogistic(params, context),
});
