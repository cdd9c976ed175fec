import type { Layer } from "./layers/registry";
import type { NetSettings } from "./settings";
import { OUTPUT, wire, type Wiring } from "./wiring";

/** What a net's defaults depend on. */
export interface ProblemSize {
  rows: number;
  inputs: number;
  outputs: number;
}

export type FullSettings = NetSettings &
  Required<Pick<NetSettings, "layers" | "epochs" | "batchSize" | "learningRate" | "patience">>;

const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));
const powerOfTwoNear = (value: number) => 2 ** Math.round(Math.log2(Math.max(1, value)));

function defaultLayers({ rows, inputs, outputs }: ProblemSize): Layer[] {
  const width = clamp(powerOfTwoNear(2 * Math.max(inputs, outputs)), rows < 1000 ? 32 : 64, 128);
  return [width, width / 2].map((units) => ({ kind: "dense", units, activation: "relu" }));
}

/** Fills in what the user left out. Epochs and patience are budgets of updates, so small tables get more passes. */
export function withDefaults(settings: NetSettings, size: ProblemSize): FullSettings {
  const batchSize = settings.batchSize ?? clamp(powerOfTwoNear(size.rows / 400), 32, 256);
  const batches = Math.ceil(size.rows / batchSize);
  return {
    ...settings,
    layers: settings.layers ?? defaultLayers(size),
    batchSize,
    epochs: settings.epochs ?? clamp(Math.ceil(1000 / batches) * 10, 30, 500),
    patience: settings.patience ?? clamp(Math.ceil(1000 / batches), 5, 50),
    learningRate: settings.learningRate ?? (settings.optimizer === "sgd" ? 0.05 : 0.003),
  };
}

/** The hidden layers, followed by the output layer that the target calls for. */
export function wiringOf(
  { layers, output }: Pick<FullSettings, "layers" | "output">,
  outputs: number,
): Wiring {
  return wire([...layers, { kind: "dense", name: OUTPUT, units: outputs, activation: "linear", ...output }]);
}
