import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { ONE_TREE_NEEDS, maxDepth, minLeaf } from "../trees/settings";
import type { TreeReport } from "../trees/types";

const schema = z.strictObject({
  maxDepth,
  minLeaf: minLeaf(1),
  maxLeaves: z.int().min(2).optional().meta({
    title: "Most leaves",
    description: "The most leaves in a tree. The splits that gain most are made first.",
    placeholder: "No limit",
  }),
  classWeights,
});

export type TreeSettings = z.output<typeof schema>;

export const tree = defineModel<typeof schema, TreeReport>({
  label: "Decision tree (CART)",
  shortLabel: "Tree",
  help: "One tree of yes/no questions, which you can read.",
  schema,
  needs: () => ONE_TREE_NEEDS,
  tables: ["rules"],
  fit: async (params, context) => (await import("./fit-cart")).fitTree(params, context),
});
