import { z } from "zod";
import { activationFields } from "./activations";
import { formulaField } from "./formula/field";
import { layerSchema } from "./layers/registry";
import { DEFAULT_LOSS_FORMULA, losses } from "./losses";
import { optimizers } from "./optimizers/registry";
import { mapValues } from "./records";
import { choiceOf } from "./schemas";

export const BACKEND_LABELS = { webgpu: "WebGPU", wasm: "WASM", cpu: "CPU" };
export type BackendName = keyof typeof BACKEND_LABELS;

export const RATE_VARIABLES = ["i", "rate", "epoch"];
export const DEFAULT_RATE_FORMULA = "rate * 0.999";

const count = () => z.int().min(1);
const about = (title: string, description: string, more: z.GlobalMeta = {}) => ({
  title,
  description,
  ...more,
});

const basics = {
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
  threads: count()
    .max(64)
    .optional()
    .meta(
      about("Threads", "The most cores for WASM to use on large layers. The result does not depend on it.", {
        placeholder: "Auto",
      }),
    ),
};

const loss = {
  loss: choiceOf(
    { auto: "Auto", ...losses },
    "auto",
    about(
      "Loss",
      "What training makes small. Auto is squared error for numbers and cross-entropy for classes.",
    ),
  ),
  huberDelta: z
    .number()
    .positive()
    .default(1)
    .meta(
      about("Huber δ", "Larger errors than this, in the scaled target, count linearly.", {
        showIf: { loss: ["huber"] },
      }),
    ),
  lossFormula: formulaField(["y", "p"]).meta(
    about(
      "Loss in y and p",
      "y is the true value and p the prediction, both unscaled. For classes, y is 0 or 1 and p a probability.",
      {
        placeholder: DEFAULT_LOSS_FORMULA,
        showIf: { loss: ["formula"] },
      },
    ),
  ),
  classWeights: z
    .union([z.literal("balanced"), z.record(z.string(), z.number().min(0))])
    .optional()
    .meta(
      about("Class weights", "How much a row of each class counts. Balanced makes the classes count alike."),
    ),
  scaling: choiceOf(
    { standard: "Each column", shared: "All columns alike", none: "None" },
    "standard",
    about("Scaling", "Numbers are standardised. Pixels or samples of one signal are best scaled alike."),
  ),
};

const descent = {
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
  fullBatch: z
    .boolean()
    .default(false)
    .meta(about("Full batch", "Each update looks at all the training rows.")),
};

const start = {
  init: choiceOf(
    { glorot: "Glorot", he: "He", normal: "Normal", uniform: "Uniform" },
    "glorot",
    about("Random weights", "Glorot and He suit the spread to each layer's size. Biases start at zero."),
  ),
  initMean: z
    .number()
    .default(0)
    .meta(about("Mean", "Of the normal distribution.", { showIf: { init: ["normal"] } })),
  initSd: z
    .number()
    .min(0)
    .default(1)
    .meta(about("Standard deviation", "Of the normal distribution.", { showIf: { init: ["normal"] } })),
  initLow: z
    .number()
    .default(-0.5)
    .meta(about("From", "The lowest weight.", { showIf: { init: ["uniform"] } })),
  initHigh: z
    .number()
    .default(0.5)
    .meta(about("To", "The highest weight.", { showIf: { init: ["uniform"] } })),
  weights: z
    .record(z.string(), z.array(z.number()))
    .optional()
    .meta({ hidden: true, description: "Typed-in weights by `layer/weight`, row by row." }),
};

const waypoints = {
  waypointEvery: count()
    .optional()
    .meta(about("Keep one every", "How often to keep a waypoint.", { placeholder: "Never" })),
  waypointUnit: choiceOf(
    { epoch: "Epochs", iteration: "Iterations" },
    "epoch",
    about("Counted in", "What that number counts."),
  ),
  waypointsKept: count()
    .max(100)
    .default(10)
    .meta(about("Keep at most", "The oldest make way for new ones.")),
};

/** The names of the settings that belong together in a form. */
export const SETTING_GROUPS = mapValues<object, string[]>(
  { basics, loss, descent, start, waypoints },
  Object.keys,
);

export const outputSchema = z.strictObject({
  inputs: z.array(z.string()).optional(),
  ...activationFields("linear"),
});

/** The `params` of a net. What has no default here is chosen from the data: see `defaults.ts`. */
export const netSettingsSchema = z.strictObject({
  layers: z.array(layerSchema).optional().meta({ hidden: true, description: "The hidden layers." }),
  output: outputSchema.optional().meta({
    hidden: true,
    description: "The output layer's `activation`, and its `inputs` if not the last layer.",
  }),
  ...basics,
  ...loss,
  ...descent,
  ...start,
  ...waypoints,
  backend: choiceOf(
    { auto: "Auto", ...BACKEND_LABELS },
    "auto",
    about("Backend", "What does the arithmetic."),
  ),
});

export type NetSettings = z.output<typeof netSettingsSchema>;
