import { z } from "zod";
import { defineModel } from "../kind";
import { ENSEMBLE_NEEDS, maxDepth, minLeaf } from "../trees/settings";

const schema = z.strictObject({
  trees: z.int().min(1).max(5000).default(100).meta({
    title: "Trees",
    description: "More trees give steadier predictions and a larger model.",
  }),
  featureShare: z.number().gt(0).max(1).optional().meta({
    title: "Share of features a split",
    description:
      "Each split chooses among so many, drawn at random. By default the square root of their number for classes, and all for a number.",
    placeholder: "Automatic",
  }),
  maxDepth,
  minLeaf: minLeaf(1),
  maxLeaves: z.int().min(2).default(4096).meta({
    title: "Most leaves a tree",
    description: "Bounds the model's size on large tables. The splits that gain most are made first.",
  }),
  bootstrap: z.boolean().default(true).meta({
    title: "Resample the rows",
    description: "Each tree learns from its own sample of the rows, drawn with replacement.",
  }),
});

export type ForestSettings = z.output<typeof schema>;

export const forest = defineModel({
  label: "Random forest",
  help: "The average of many varied trees. Good on most tables without tuning.",
  schema,
  needs: () => ENSEMBLE_NEEDS,
  fit: async (params, context) => (await import("./fit-cart")).fitForest(params, context),
});
