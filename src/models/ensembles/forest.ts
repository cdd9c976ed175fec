import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { ENSEMBLE_NEEDS, maxDepth, minLeaf } from "../trees/settings";

const schema = z.strictObject({
  trees: z.int().min(1).max(5000).default(100).meta({
    title: "Trees",
    description: "How many trees to grow. More give steadier predictions and a larger model.",
  }),
  featureShare: z.number().gt(0).max(1).optional().meta({
    title: "Share of features a split",
    description:
      "The share of the features that each split chooses among, drawn at random. By default 1.5 times the square root of their number for classes, and 0.6 for a number.",
    placeholder: "Automatic",
  }),
  maxDepth,
  minLeaf: z
    .int()
    .min(1)
    .optional()
    .meta({
      ...minLeaf(1).meta(),
      description:
        "The fewest rows in a leaf. Larger leaves give smoother predictions. By default 1 for classes, and 2 for a number.",
      placeholder: "Automatic",
    }),
  maxLeaves: z.int().min(2).default(4096).meta({
    title: "Most leaves a tree",
    description:
      "The most leaves in a tree, which bounds the model's size. The splits that gain most are made first.",
  }),
  classWeights,
  bootstrap: z.boolean().default(true).meta({
    title: "Resample the rows",
    description: "Each tree learns from its own sample of the rows, drawn with replacement.",
  }),
  smooth: z.boolean().default(true).meta({
    title: "Smooth the predictions",
    description:
      "Leans towards the overall average as far as that helps on rows that a tree has not seen. No class then gets a probability of 0.",
  }),
});

export type ForestSettings = z.output<typeof schema>;

export const forest = defineModel({
  label: "Random forest",
  help: "The average of many varied trees. Good on most tables without tuning.",
  schema,
  costly: () => true,
  needs: () => ENSEMBLE_NEEDS,
  fit: async (params, context) => (await import("./fit-forest")).fitForest(params, context),
});
