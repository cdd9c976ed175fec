import { clamp } from "../numeric/summary";
import { InputError, plural } from "../runtime/errors";
import type { LinkName } from "../runtime/links";
import type { Layer } from "./all-layers";
import type { LossName } from "./losses";
import { optimizers } from "./optimizers/registry";
import type { NetSettings } from "./settings";
import { OUTPUT, wire, type Wiring } from "./wiring";

/** Checking the connections takes time that grows with the cube of their number. */
const MAX_LAYERS = 500;

/** What a net's defaults depend on. */
export interface ProblemSize {
  rows: number;
  inputs: number;
  outputs: number;
}

type Chosen =
  | "layers"
  | "epochs"
  | "batchSize"
  | "learningRate"
  | "patience"
  | "weightDecay"
  | "members"
  | "averageWeights"
  | "sparsity"
  | "scaling";
type Given = Omit<NetSettings, "layers"> & { layers?: Layer[] };
export type FullSettings = Given & Required<Pick<Given, Chosen>> & { loss: LossName };

const USUAL_LOSS = { identity: "squared", softmax: "crossEntropy", sigmoid: "nOfK" } as const;

export const powerOfTwoNear = (value: number) => 2 ** Math.round(Math.log2(Math.max(1, value)));

export const usualWidth = ({ rows, inputs, outputs }: ProblemSize) =>
  clamp(powerOfTwoNear(2 * Math.max(inputs, outputs)), rows < 1000 ? 32 : 64, 128);

export const reluLayers = (widths: number[]) =>
  widths.map((units) => ({ kind: "dense", units, activation: "relu" }) satisfies Layer);

/** The hidden layers where none are written out and none are suggested. */
export const plainLayers = (width: number) => reluLayers([width, width / 2]);

/** Fills in what the user left out. Epochs and patience are budgets of updates, so small tables get more passes. */
export function withDefaults(settings: Given, size: ProblemSize, link: LinkName): FullSettings {
  const batchSize = settings.fullBatch
    ? size.rows
    : (settings.batchSize ?? clamp(powerOfTwoNear(size.rows / 400), 32, 256));
  const batches = Math.ceil(size.rows / batchSize);
  return {
    ...settings,
    layers: settings.layers ?? plainLayers(usualWidth(size)),
    scaling: settings.scaling ?? "standard",
    sparsity: settings.sparsity ?? 0,
    members: settings.members ?? 1,
    averageWeights: settings.averageWeights ?? false,
    batchSize,
    // An epoch is at least one iteration, so a count of those is then what ends the run.
    epochs: settings.epochs ?? settings.iterations ?? clamp(Math.ceil(1000 / batches) * 10, 30, 500),
    patience: settings.patience ?? clamp(Math.ceil(1000 / batches), 5, 50),
    learningRate: settings.learningRate ?? optimizers[settings.optimizer].learningRate,
    weightDecay: settings.weightDecay ?? (settings.optimizer === "adamw" ? 0.01 : 0),
    loss: settings.loss === "auto" ? USUAL_LOSS[link] : settings.loss,
  };
}

export function depthProblem({ layers }: Pick<FullSettings, "layers">): string | undefined {
  if (layers.length <= MAX_LAYERS) return undefined;
  return `The net has ${plural(layers.length, "layer")}, and the limit is ${MAX_LAYERS}. Use fewer.`;
}

/** The hidden layers, followed by the output layer that the target calls for. */
export function wiringOf(
  { layers, output }: Pick<FullSettings, "layers" | "output">,
  outputs: number,
): Wiring {
  const tooDeep = depthProblem({ layers });
  if (tooDeep) throw new InputError(tooDeep);
  return wire([...layers, { kind: "dense", name: OUTPUT, units: outputs, activation: "linear", ...output }]);
}
