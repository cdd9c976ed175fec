import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { maxDepth, MULTIWAY_NEEDS } from "./settings";
import type { TreeReport } from "./types";

const schema = z.strictObject({
  minLeaf: z.int().min(1).default(2).meta({
    title: "Fewest rows in a branch",
    description: "A split needs two branches with at least this many rows.",
  }),
  maxDepth,
  prune: z.boolean().default(true).meta({
    title: "Prune",
    description: "Replaces a subtree with a leaf where that is expected to make no more errors on new rows.",
  }),
  confidence: z
    .number()
    .min(0.0001)
    .max(0.5)
    .default(0.25)
    .meta({
      title: "Pruning confidence",
      description: "How far training errors are trusted. Lower values prune more.",
      showIf: { prune: [true] },
    }),
  classWeights,
});

export type C45Settings = z.output<typeof schema>;

export const c45 = defineModel<typeof schema, TreeReport>({
  label: "C4.5 tree",
  help: "A pruned tree with thresholds on numbers, chosen by gain ratio.",
  schema,
  needs: () => MULTIWAY_NEEDS,
  only: "classification",
  tables: ["rules"],
  fit: async (params, context) => (await import("./fit-c45")).fitC45(params, context),
});
