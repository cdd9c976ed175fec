import { z } from "zod";
import { classWeights } from "../../nets/settings";
import { defineModel } from "../kind";
import { ENSEMBLE_NEEDS, maxDepth, minLeaf } from "../trees/settings";
import { rowWeights, weightsColumn } from "../weights";

/** On a smaller table, setting rows aside costs more accuracy than early stopping gains. */
const MIN_TO_SET_ASIDE = 10_000;

const automatic = { placeholder: "Automatic" };
const share = z.number().gt(0).max(1).optional();

const schema = z.strictObject({
  rounds: z
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .meta({
      title: "Rounds",
      description:
        "Each round adds a tree, or with three or more classes a tree for each. By default, as many as help on rows that the trees have not seen.",
      ...automatic,
    }),
  learningRate: share.meta({
    title: "Learning rate",
    description:
      "The share of each tree's correction that is applied. A lower rate needs more rounds. By default 0.1 if you set the rounds, and else by the table's size.",
    ...automatic,
  }),
  maxLeaves: z
    .int()
    .min(2)
    .max(1024)
    .optional()
    .meta({
      title: "Most leaves a tree",
      description: "The most leaves in a tree. Larger trees catch more interactions, and more noise.",
      ...automatic,
    }),
  loss: z
    .enum(["auto", "squared", "absolute", "poisson", "quantile"])
    .default("auto")
    .meta({
      title: "Loss",
      description:
        "What training makes small. Squared error predicts the mean. Absolute error predicts the median, and resists outliers. Poisson suits counts, and never predicts below zero. Auto is squared error for a number, and log loss for classes.",
      labels: {
        auto: "Auto",
        squared: "Squared error",
        absolute: "Absolute error",
        poisson: "Poisson, for counts",
        quantile: "Quantile",
      },
      task: "regression",
    }),
  quantile: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.5)
    .meta({
      title: "Quantile",
      description: "At 0.9, it predicts a value that nine in ten rows stay below.",
      showIf: { loss: ["quantile"] },
    }),
  classWeights,
  weights: rowWeights,
  maxDepth: maxDepth.meta({ ...maxDepth.meta(), advanced: true }),
  minLeaf: z
    .int()
    .min(1)
    .optional()
    .meta({ ...minLeaf(1).meta(), ...automatic, advanced: true }),
  l2: z
    .number()
    .min(0)
    .optional()
    .meta({
      title: "L2 penalty",
      description: "Shrinks the leaves' values, most of all those of small leaves.",
      ...automatic,
      advanced: true,
    }),
  rowShare: share.meta({
    title: "Share of rows a tree",
    description: "The share of the rows that each tree learns from, drawn at random.",
    ...automatic,
    advanced: true,
  }),
  featureShare: share.meta({
    title: "Share of features a split",
    description: "The share of the features that each split chooses among, drawn at random.",
    ...automatic,
    advanced: true,
  }),
  thresholds: z
    .int()
    .min(1)
    .max(255)
    .optional()
    .meta({
      title: "Thresholds a split",
      description:
        "Each split tries about so many of a number's bins, evenly spaced from a random start. Few give smoother predictions, and 255 tries all.",
      ...automatic,
      advanced: true,
    }),
  bins: z.int().min(2).max(255).default(255).meta({
    title: "Bins for numbers",
    description: "Each numeric column is cut into at most this many ranges.",
    advanced: true,
  }),
  earlyStopping: z
    .enum(["auto", "on", "off"])
    .default("auto")
    .meta({
      title: "Stop early",
      description:
        "Sets some training rows aside, stops when the loss on them no longer falls, and keeps the best round. Automatic does so above 10,000 rows; on fewer it cross-validates, unless you set the rounds.",
      labels: { auto: "Automatic", on: "Yes", off: "No" },
      advanced: true,
    }),
  patience: z
    .int()
    .min(1)
    .optional()
    .meta({
      title: "Patience",
      description:
        "The rounds without improvement after which it stops. By default 10 if you set the rounds.",
      showIf: { earlyStopping: ["auto", "on"] },
      ...automatic,
      advanced: true,
    }),
});

export type BoostingSettings = z.output<typeof schema>;

export const boosting = defineModel({
  label: "Gradient boosting",
  help: "Small trees, each correcting those before it. Often the most accurate on large tables.",
  schema,
  costly: () => true,
  needs: () => ENSEMBLE_NEEDS,
  columns: weightsColumn,
  stopsEarly: ({ earlyStopping }, rows) =>
    earlyStopping === "on" || (earlyStopping === "auto" && rows > MIN_TO_SET_ASIDE),
  fit: async (params, context) => (await import("./fit-boosting")).fitBoosting(params, context),
});
