import { z } from "zod";
import { defineModel } from "../kind";
import { ENSEMBLE_NEEDS, maxDepth, minLeaf } from "../trees/settings";

/** Smaller tables miss the rows that are set aside more than they gain by stopping. */
const FEWEST_TO_STOP_EARLY = 10_000;

const schema = z.strictObject({
  rounds: z.int().min(1).max(10_000).default(100).meta({
    title: "Rounds",
    description: "Each round adds a tree, or with three or more classes a tree for each.",
  }),
  learningRate: z.number().gt(0).max(1).default(0.1).meta({
    title: "Learning rate",
    description: "The share of each tree's correction that is applied. A lower rate needs more rounds.",
  }),
  maxLeaves: z.int().min(2).max(1024).default(31).meta({
    title: "Most leaves a tree",
    description: "Larger trees catch more interactions, and more noise.",
  }),
  maxDepth,
  minLeaf: z
    .int()
    .min(1)
    .optional()
    .meta({
      ...minLeaf(20).meta(),
      description: "By default 20, or a fifth of the training rows if that is less.",
      placeholder: "Automatic",
    }),
  l2: z.number().min(0).default(0).meta({
    title: "L2 penalty",
    description: "Shrinks the leaves' values, most of all those of small leaves.",
  }),
  bins: z.int().min(2).max(255).default(255).meta({
    title: "Bins for numbers",
    description: "Each numeric column is cut into at most this many ranges.",
  }),
  earlyStopping: z
    .enum(["auto", "on", "off"])
    .default("auto")
    .meta({
      title: "Stop early",
      description:
        "Sets some training rows aside, stops when the loss on them no longer falls, and keeps the best round.",
      labels: { auto: "Above 10,000 rows", on: "Yes", off: "No" },
    }),
  patience: z
    .int()
    .min(1)
    .default(10)
    .meta({
      title: "Patience",
      description: "The rounds without improvement after which it stops.",
      showIf: { earlyStopping: ["auto", "on"] },
    }),
});

export type BoostingSettings = z.output<typeof schema>;

export const boosting = defineModel({
  label: "Gradient boosting",
  help: "Small trees, each correcting those before it. Often the most accurate on large tables.",
  schema,
  needs: () => ENSEMBLE_NEEDS,
  stopsEarly: ({ earlyStopping }, rows) =>
    earlyStopping === "on" || (earlyStopping === "auto" && rows > FEWEST_TO_STOP_EARLY),
  fit: async (params, context) => (await import("./fit-boosting")).fitBoosting(params, context),
});
