import type { NetPredictor } from "../runtime/net/format";
import type { FullSettings } from "./defaults";
import type { Layout } from "./layout";
import type { CurvePoint, Monitor, TrainingSummary } from "./monitor";

/** Weights by `layer/weight`, and the optimiser's memory by `layer/weight/slot`. */
export type State = Record<string, Float32Array>;

/** Row-major, with a row for each row of the table. */
export interface Matrix {
  values: Float32Array;
  width: number;
}

/** All that it takes to train a net. */
export interface NetTask {
  layout: Layout;
  link: NetPredictor["link"];
  settings: FullSettings;
  data: { x: Matrix; y: Matrix };
  /** The validation curve follows the watched rows, and the result has outputs for the scored ones. */
  rows: { train: Int32Array; watched: Int32Array; scored: Int32Array };
  seed: number;
}

export interface TrainedNet {
  weights: State;
  /** Of the last layer, before the link. */
  outputs: Float32Array;
  history: CurvePoint[];
  summary: TrainingSummary;
  failure?: string;
}

export type NetTrainer = (task: NetTask, monitor: Monitor) => Promise<TrainedNet>;
