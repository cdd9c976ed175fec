import type { LinkName } from "../runtime/links";
import type { FullSettings } from "./defaults";
import type { LayerHistograms } from "./histogram";
import type { Layout } from "./layout";
import type { CurvePoint, Monitor, TrainingSummary } from "./monitor";
import type { Checkpoint } from "./training/checkpoint";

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
  link: LinkName;
  settings: FullSettings;
  /** Inputs, targets, and what each row's loss is multiplied by. */
  data: { x: Matrix; y: Matrix } | { x: Matrix; y: Matrix; w: Matrix };
  /** The validation curve follows the watched rows, the result has outputs for the scored ones, and a glimpse for the grid. */
  rows: { train: Int32Array; watched: Int32Array; scored: Int32Array; grid?: Int32Array };
  seed: number;
  /** Weights to start with. */
  given?: State;
  /** A run to go on with. */
  from?: Checkpoint;
  /** Take the weights of `from` as they are. */
  scoreOnly?: boolean;
}

/** A look inside the net as it stands. */
export interface Glimpse {
  histograms: LayerHistograms;
  grid?: Float32Array;
}

export interface NetMonitor extends Monitor {
  glimpse?(glimpse: Glimpse): void;
  /** Each `latest` checkpoint replaces the one before. */
  keep?(checkpoint: Checkpoint, kind: "latest" | "waypoint"): Promise<void>;
}

export interface TrainedNet {
  weights: State;
  /** Of the last layer, before the link. */
  outputs: Float32Array;
  glimpse: Glimpse;
  history: CurvePoint[];
  steps: CurvePoint[];
  summary: TrainingSummary;
  failure?: string;
}

export type NetTrainer = (task: NetTask, monitor: NetMonitor) => Promise<TrainedNet>;
