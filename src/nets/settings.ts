import { z } from "zod";
import { activationFields } from "./activations";
import { formulaField } from "./formula/field";
import { layerSchema } from "./layers/registry";
import { DEFAULT_LOSS_FORMULA, losses } from "./losses";
import { mapValues } from "./records";
import { about, choiceOf, optionalChoiceOf } from "./schemas";
import { basics, descent, waypoints } from "./training/fields";

export const BACKEND_LABELS = { webgpu: "WebGPU", wasm: "WASM", cpu: "CPU" };
export type BackendName = keyof typeof BACKEND_LABELS;

export const transformField = choiceOf(
  { none: "No", log: "log(y)", log1p: "log(1 + y)", sqrt: "√y", square: "y²" },
  "none",
  about(
    "Transform the target",
    "Fits this function of the target. A logarithm suits prices and counts. Predictions and scores come back in the target's units.",
    { task: "regression" },
  ),
);

export const classWeights = z
  .union([z.literal("balanced"), z.record(z.string(), z.number().min(0))])
  .optional()
  .meta(
    about("Class weights", "How much a row of each class counts. Balanced makes the classes count alike.", {
      task: "classification",
    }),
  );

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
      "Your own loss: y is the true value and p the prediction, both unscaled. For classes, y is 0 or 1 and p a probability.",
      {
        placeholder: DEFAULT_LOSS_FORMULA,
        showIf: { loss: ["formula"] },
      },
    ),
  ),
  classWeights,
  transform: transformField,
  scaling: optionalChoiceOf(
    {
      standard: "Each column",
      robust: "Each column, outliers tamed",
      shared: "All columns alike",
      none: "None",
    },
    about(
      "Scaling",
      "How numbers are brought to one scale. Pixels or samples of one signal are best scaled alike.",
    ),
  ),
};

const start = {
  init: choiceOf(
    { glorot: "Glorot", he: "He", normal: "Normal", uniform: "Uniform" },
    "glorot",
    about(
      "Random weights",
      "How the first weights are drawn. Glorot and He suit the spread to each layer's size. Biases start at zero.",
    ),
  ),
  initMean: z
    .number()
    .default(0)
    .meta(about("Mean", "The mean of the first weights.", { showIf: { init: ["normal"] } })),
  initSd: z
    .number()
    .min(0)
    .default(1)
    .meta(about("Standard deviation", "The spread of the first weights.", { showIf: { init: ["normal"] } })),
  initLow: z
    .number()
    .default(-0.5)
    .meta(about("From", "The lowest first weight that is drawn.", { showIf: { init: ["uniform"] } })),
  initHigh: z
    .number()
    .default(0.5)
    .meta(about("To", "The highest first weight that is drawn.", { showIf: { init: ["uniform"] } })),
  weights: z
    .record(z.string(), z.array(z.number()))
    .optional()
    .meta({ hidden: true, description: "Typed-in weights by `layer/weight`, row by row." }),
};

/** The names of the settings that belong together in a form. */
export const SETTING_GROUPS = mapValues<object, string[]>(
  { basics, loss, descent, start, waypoints },
  Object.keys,
);

export const outputSchema = z.strictObject({
  inputs: z.array(z.string()).optional().meta({ description: "The layer it takes. Left out: the last one." }),
  ...activationFields("linear"),
});

/** The `params` of a net. What has no default here is chosen from the data: see `defaults.ts`. */
export const netSettingsSchema = z.strictObject({
  layers: z
    .array(layerSchema)
    .optional()
    .meta({ hidden: true, description: "The layers between the inputs and the output, in order." }),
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
    about("Backend", "What does the arithmetic: the graphics card, WebAssembly or plain JavaScript."),
  ),
});

export type NetSettings = z.output<typeof netSettingsSchema>;
