import type { State } from "../task";
import type { Curve } from "./curve";

/** How far a run has come. Shuffling and noise follow from the seed and these counts. */
export interface Position {
  /** Whole epochs done. */
  epoch: number;
  /** Rows done in the epoch after them, and the sum of their losses. */
  row: number;
  lossSum: number;
  iteration: number;
  history: Curve;
  /** The epoch with the lowest validation loss, or training loss where nothing may stop early. */
  best?: { epoch: number; loss: number; weights: State };
}

/** All that it takes to go on as if the run had never been broken. */
export interface Checkpoint extends Position {
  state: State;
}
