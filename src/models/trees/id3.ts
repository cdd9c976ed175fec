import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { maxDepth, MULTIWAY_NEEDS } from "./settings";
import type { TreeReport } from "./types";

const schema = z.strictObject({
  bins: z.int().min(2).max(255).default(4).meta({
    title: "Bins for numbers",
    description: "Each numeric column is cut into this many ranges with about equal numbers of rows.",
  }),
  maxDepth,
  leastGain: z.number().min(0).default(0).meta({
    title: "Least gain, in bits",
    description: "From the leaves up, splits that gain less than this are pruned.",
  }),
  prunings: z.int().min(0).default(0).meta({
    title: "Further splits to prune",
    description: "This many times, of the splits that end in leaves, the one with the least gain is pruned.",
  }),
  classWeights,
});

export type Id3Settings = z.output<typeof schema>;

export const id3 = defineModel<typeof schema, TreeReport>({
  label: "ID3 tree",
  help: "A tree with a branch for each value, chosen by information gain.",
  schema,
  needs: () => MULTIWAY_NEEDS,
  only: "classification",
  tables: ["rules"],
  fit: async (params, context) => (await import("./fit-id3")).fitId3(params, context),
});
