import { InputError } from "../../runtime/errors";
import { initialWeights } from "../initial";
import { sizeOf } from "../layout";
import type { Program } from "../program";
import { mapValues } from "../records";
import type { NetTask, State } from "../task";
import { weightSpecs } from "../weights";
import { emptyCurve, type Curve } from "./curve";

/** How far a run has come. Shuffling and noise follow from the seed and these counts. */
export interface Position {
  /** Whole epochs done. */
  epoch: number;
  /** Rows done in the epoch after them, and the sum of their losses. */
  row: number;
  lossSum: number;
  iteration: number;
  /** The last iteration's learning rate. */
  rate: number;
  /** Rows in an epoch. */
  rows: number;
  /** The loss of each epoch, and of each iteration's batch. */
  history: Curve;
  steps: Curve;
  /** The epoch with the lowest validation loss, or training loss where nothing may stop early. */
  best?: { epoch: number; loss: number; validated: boolean; weights: State };
}

/** All that it takes to go on as if the run had never been broken. */
export interface Checkpoint extends Position {
  state: State;
}

/** Where a task begins: afresh, or at the checkpoint that it names, which other settings may have made. */
export function firstCheckpoint(task: NetTask, program: Program): Checkpoint {
  const { layout, settings, seed, from } = task;
  const rows = task.rows.train.length;
  const stateWith = (known: State) =>
    mapValues(program.stateShapes, (shape, key) => known[key] ?? new Float32Array(sizeOf(shape)));
  if (!from) {
    const state = stateWith(initialWeights(layout, settings, seed, task.given));
    const position = { epoch: 0, row: 0, lossSum: 0, iteration: 0, rate: settings.learningRate };
    return { ...position, rows, state, history: emptyCurve(), steps: emptyCurve() };
  }
  // A slot of another optimiser may be absent, and then starts from zeros.
  const weights = weightSpecs(layout);
  const misfit = Object.keys(program.stateShapes).find(
    (key) =>
      (key in weights || key in from.state) && from.state[key]?.length !== sizeOf(program.stateShapes[key]),
  );
  if (misfit) {
    throw new InputError(
      `The waypoint is of another net: it has no "${misfit}" of this size. Undo the change to the layers or features, or export the waypoint.`,
    );
  }
  const comparable = from.rows === rows && from.best?.validated === settings.earlyStopping;
  return {
    ...from,
    ...(from.rows !== rows && { rows, row: 0, lossSum: 0 }),
    best: comparable ? from.best : undefined,
    state: stateWith(from.state),
  };
}
