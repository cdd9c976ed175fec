import { BACKEND_LABELS, type BackendName } from "./settings";

export interface CurvePoint {
  epoch: number;
  iteration: number;
  loss: number;
  validationLoss?: number;
  /** The learning rate. */
  rate?: number;
}

export interface BackendChoice {
  name: BackendName;
  /** Why this one runs, as a sentence. */
  reason: string;
  /** The number of threads, on WASM. */
  threads?: number;
}

export const describeBackend = ({ name, threads = 1 }: BackendChoice) =>
  BACKEND_LABELS[name] + (threads > 1 ? ` with ${threads} threads` : "");

export interface Progress {
  /** Which of several fits this is, such as "Fold 2 of 5". The curve starts afresh with each. */
  stage?: string;
  /** Of the whole run, from 0 to 1, if it does not stop early. */
  fraction: number;
  secondsLeft?: number;
  epoch?: number;
  epochs?: number;
  iteration?: number;
  batchLoss?: number;
  rowsPerSecond?: number;
  backend?: BackendChoice;
  /** The points that are new since the last report. After a fall back to a checkpoint, they replace later ones. */
  points: CurvePoint[];
  /** The same for single iterations. */
  steps?: CurvePoint[];
}

/** What a running fit is told to do. `step` allows one more iteration before it must ask again. */
export type Order = "go" | "step" | "stop";

/** The link between a running fit and whoever watches it. */
export interface Monitor {
  report(progress: Progress): void;
  /** To be awaited every few milliseconds of work: lets messages in, and waits out a pause. */
  yieldControl(beforePause?: () => Promise<void>): Promise<Order>;
}

export const unwatched: Monitor = { report() {}, yieldControl: async () => "go" };

export interface TrainingSummary {
  backend: BackendChoice;
  epochs: number;
  iterations: number;
  /** The epoch whose weights were kept. */
  keptEpoch: number;
  ending: "finished" | "early" | "precise" | "stopped" | "diverged" | "waypoint";
  /** The time spent training, without pauses. */
  seconds: number;
  rowsPerSecond: number;
  /** The number of parameters of each member. */
  parameters: number;
  /** The number of members, if there are several. */
  members?: number;
}
