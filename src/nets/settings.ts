import { z } from "zod";
import { layerSchema } from "./layers/registry";

export const BACKEND_LABELS = { webgpu: "WebGPU", wasm: "WASM", cpu: "CPU" };
export type BackendName = keyof typeof BACKEND_LABELS;

/** The `params` of a net. What has no default here is chosen from the data: see `defaults.ts`. */
export const netSettingsSchema = z.strictObject({
  layers: z.array(layerSchema).optional().meta({ hidden: true, description: "The hidden layers." }),
  output: z
    .strictObject({ inputs: z.array(z.string()).optional() })
    .optional()
    .meta({ hidden: true, description: "What feeds the output layer. Left out: the last layer." }),
  epochs: z
    .int()
    .min(1)
    .optional()
    .meta({ title: "Epochs", description: "The most passes to make over the training rows." }),
  batchSize: z
    .int()
    .min(1)
    .optional()
    .meta({ title: "Batch size", description: "Rows behind each update of the weights." }),
  optimizer: z
    .enum(["adam", "sgd"])
    .default("adam")
    .meta({
      title: "Optimiser",
      description: "How the weights follow the gradient. Adam needs the least tuning.",
      labels: { adam: "Adam", sgd: "SGD" },
    }),
  learningRate: z.number().positive().optional().meta({
    title: "Learning rate",
    description: "The size of each update. Too high, and the loss jumps about.",
  }),
  earlyStopping: z.boolean().default(true).meta({
    title: "Stop early",
    description: "Stop once the validation loss no longer falls, and keep the best weights.",
  }),
  patience: z
    .int()
    .min(1)
    .optional()
    .meta({
      title: "Patience",
      description: "Epochs to wait for a better validation loss.",
      showIf: { earlyStopping: [true] },
    }),
  backend: z
    .enum(["auto", "webgpu", "wasm", "cpu"])
    .default("auto")
    .meta({
      title: "Backend",
      description: "What does the arithmetic.",
      labels: { auto: "Auto", ...BACKEND_LABELS },
    }),
  threads: z.int().min(1).max(64).optional().meta({
    title: "Threads",
    description: "The most cores for WASM to use on large layers. The result does not depend on it.",
    placeholder: "Auto",
  }),
});

export type NetSettings = z.output<typeof netSettingsSchema>;
