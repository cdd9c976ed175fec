import { z } from "zod";
import { MAX_MEMBERS } from "../../runtime/net/members";
import { formulaField } from "../formula/field";
import { optimizers } from "../optimizers/registry";
import { about, choiceOf } from "../schemas";

// The settings that steer the training loop, in the groups of the form.

export const RATE_VARIABLES = ["i", "rate", "epoch"];
export const DEFAULT_RATE_FORMULA = "rate * 0.999";

const count = () => z.int().min(1);

export const basics = {
  epochs: count().optional().meta(about("Epochs", "The most passes to make over the training rows.")),
  batchSize: count()
    .optional()
    .meta(about("Batch size", "Rows behind each update of the weights.", { showIf: { fullBatch: [false] } })),
  optimizer: choiceOf(
    optimizers,
    "adam",
    about("Optimiser", "How the weights follow the gradient. Adam needs the least tuning."),
  ),
  learningRate: z
    .number()
    .positive()
    .optional()
    .meta(about("Learning rate", "The size of each update. Too high, and the loss jumps about.")),
  earlyStopping: z
    .boolean()
    .default(true)
    .meta(about("Stop early", "Stop once the validation loss no longer falls, and keep the best weights.")),
  patience: count()
    .optional()
    .meta(
      about("Patience", "Epochs to wait for a better validation loss.", {
        showIf: { earlyStopping: [true] },
      }),
    ),
  members: count()
    .max(MAX_MEMBERS)
    .optional()
    .meta(
      about(
        "Members",
        "Trains this many copies of the net from different starts, and averages them. More are slower, and more accurate.",
      ),
    ),
  threads: count()
    .max(64)
    .optional()
    .meta(
      about("Threads", "The most cores for WASM to use on large layers. The result does not depend on it.", {
        placeholder: "Auto",
      }),
    ),
};

export const descent = {
  schedule: choiceOf(
    {
      constant: "Constant",
      steps: "Steps",
      exponential: "Exponential",
      cosine: "Cosine",
      formula: "Formula",
    },
    "constant",
    about("Rate schedule", "How the learning rate changes as training goes on."),
  ),
  rateSteps: z
    .array(count())
    .optional()
    .meta(
      about("At iterations", "Where the rate steps down, such as 128, 1000.", {
        placeholder: "At ½ and ¾",
        showIf: { schedule: ["steps"] },
      }),
    ),
  rateFactor: z
    .number()
    .positive()
    .default(0.1)
    .meta(about("Times", "What each step multiplies the rate by.", { showIf: { schedule: ["steps"] } })),
  rateDecay: z
    .number()
    .positive()
    .max(1)
    .default(0.97)
    .meta(
      about("Times, each epoch", "What an epoch multiplies the rate by.", {
        showIf: { schedule: ["exponential"] },
      }),
    ),
  rateFormula: formulaField(RATE_VARIABLES).meta(
    about(
      "Rate in i, rate and epoch",
      "The next rate, from the iteration i and the current rate: if(i < 128, 1, 0.5).",
      {
        placeholder: DEFAULT_RATE_FORMULA,
        showIf: { schedule: ["formula"] },
      },
    ),
  ),
  momentum: z
    .number()
    .min(0)
    .lt(1)
    .default(0.9)
    .meta(
      about("Momentum", "The share of the last step that carries on.", {
        showIf: { optimizer: ["momentum"] },
      }),
    ),
  weightDecay: z
    .number()
    .min(0)
    .optional()
    .meta(about("Weight decay", "Pulls the weights towards zero, against overfitting.")),
  sparsity: z
    .number()
    .min(0)
    .optional()
    .meta(
      about(
        "Input sparsity",
        "Pulls all the weights of an input towards zero together, so that useless inputs drop out.",
      ),
    ),
  clipNorm: z
    .number()
    .positive()
    .optional()
    .meta(
      about("Clip gradient at", "The greatest length of the whole gradient.", { placeholder: "No limit" }),
    ),
  iterations: count()
    .optional()
    .meta(about("Stop at iteration", "The most updates to make.", { placeholder: "No limit" })),
  precision: z
    .number()
    .positive()
    .optional()
    .meta(about("Stop at loss", "Stop once an epoch's training loss is this low.", { placeholder: "Never" })),
  averageWeights: z
    .boolean()
    .optional()
    .meta(
      about(
        "Average the weights",
        "Predict with a running mean of the weights, which evens out the noise of the batches.",
      ),
    ),
  fullBatch: z
    .boolean()
    .default(false)
    .meta(about("Full batch", "Each update looks at all the training rows.")),
};

export const waypoints = {
  waypointEvery: count()
    .optional()
    .meta(about("Keep one every", "How often to keep a waypoint.", { placeholder: "Never" })),
  waypointUnit: choiceOf(
    { epoch: "Epochs", iteration: "Iterations" },
    "epoch",
    about("Counted in", "Whether waypoints are spaced by epochs or by updates."),
  ),
  waypointsKept: count()
    .max(100)
    .default(10)
    .meta(about("Keep at most", "How many waypoints to keep. The oldest make way for new ones.")),
};
