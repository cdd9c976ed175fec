import type { LinkName } from "../runtime/links";
import type { Feed } from "./backends/executor";
import type { FullSettings } from "./defaults";
import type { LayerHistograms } from "./histogram";
import type { Tensor } from "./layers/kind";
import type { Layout } from "./layout";
import type { CurvePoint, Monitor, TrainingSummary } from "./monitor";
import type { Tensors } from "./optimizers/kind";
import type { RoutineInputs } from "./program";
import type { Checkpoint } from "./training/checkpoint";

/** Weights by `layer/weight`, and the optimiser's memory by `layer/weight/slot`. For members, see `members.ts`. */
export type State = Record<string, Float32Array>;

/** Row-major, with a row for each row of the table. */
export interface Matrix {
  values: Float32Array;
  width: number;
}

/** What a graph net has in place of a matrix of inputs. */
export interface GraphSource {
  /** Whether each batch costs a pass over the whole graph. */
  whole: boolean;
  /** Whether each row has a neighbourhood of its own, so that it costs the same in any batch. */
  apart?: boolean;
  /** `key` is 0 outside training. */
  feed(rows: Int32Array, key: number): Feed;
  forward(inputs: RoutineInputs, tracked?: Tensors): Map<string, Tensor>;
}

interface FitRows {
  train: Int32Array;
  watched: Int32Array;
}

/** All that it takes to train a net. */
export interface NetTask {
  layout: Layout;
  link: LinkName;
  settings: FullSettings;
  /** The inputs `x`, the targets `y`, and perhaps `w`, what each row's loss is multiplied by. */
  data: Record<string, Matrix>;
  graph?: GraphSource;
  /** The validation curve follows the watched rows, the result has outputs for the scored ones, and a snapshot for the grid. */
  rows: FitRows & {
    scored: Int32Array;
    grid?: Int32Array;
    /** Set where each member has rows of its own. */
    members?: FitRows[];
  };
  seed: number;
  /** Weights to start with. */
  given?: State;
  /** Round the weights before they are scored, which halves their file. */
  rounded?: boolean;
  /** Give `watchedOutputs` too. */
  predictWatched?: boolean;
  /** A run to go on with. */
  from?: Checkpoint;
  /** Take the weights of `from` as they are. */
  scoreOnly?: boolean;
}

/** A look inside the net as it stands. */
export interface TrainingSnapshot {
  histograms: LayerHistograms;
  grid?: Float32Array;
}

export interface NetMonitor extends Monitor {
  snapshot?(snapshot: TrainingSnapshot): void;
  /** Each `latest` checkpoint replaces the one before. */
  keep?(checkpoint: Checkpoint, kind: "latest" | "waypoint"): Promise<void>;
}

export interface TrainedNet {
  weights: State;
  /** Of the last layer, before the link: the mean over the members. */
  outputs: Float32Array;
  /** For the watched rows, or for those of each member that has its own. */
  watchedOutputs?: Float32Array[];
  snapshot: TrainingSnapshot;
  history: CurvePoint[];
  steps: CurvePoint[];
  summary: TrainingSummary;
  failure?: string;
}

export type NetTrainer = (task: NetTask, monitor: NetMonitor) => Promise<TrainedNet>;
