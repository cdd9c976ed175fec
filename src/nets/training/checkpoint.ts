import { InputError, plural } from "../../runtime/errors";
import { initialWeights } from "../initial";
import { sizeOf } from "../layout";
import { joinMembers, memberRows, memberSeed, membersOf, memberState } from "../members";
import { liveKey } from "../optimizers/average";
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
  /** Rows in an epoch: the most that a member has. */
  rows: number;
  /** Left out: one. */
  members?: number;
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

/** The waypoint must hold this net. A slot of another optimiser may be absent, and then starts from zeros. */
function checkFit(
  { layout, settings }: NetTask,
  { stateShapes }: Program,
  { state, members = 1 }: Checkpoint,
) {
  const weights = weightSpecs(layout);
  const misfit = Object.keys(stateShapes).find(
    (key) => (key in weights || key in state) && state[key]?.length !== sizeOf(stateShapes[key]),
  );
  if (misfit) {
    throw new InputError(
      `The waypoint is of another net: it has no "${misfit}" of this size. Undo the change to the layers or features, or export the waypoint.`,
    );
  }
  if (members !== settings.members) {
    throw new InputError(
      `The waypoint has ${plural(members, "member")}, and the net ${settings.members}. Set Members to ${members}, or export the waypoint.`,
    );
  }
}

/** Where a task begins: afresh, or at the checkpoint that it names, which other settings may have made. */
export function firstCheckpoint(task: NetTask, program: Program): Checkpoint {
  const { layout, settings, seed, from, given = {} } = task;
  const keys = Object.keys(program.stateShapes);
  const rows = Math.max(...membersOf(settings).map((member) => memberRows(task, member).train.length));
  const state = joinMembers(
    membersOf(settings).map((member) => {
      const known = from
        ? memberState(from.state, keys, member)
        : initialWeights(layout, settings, memberSeed(seed, member), memberState(given, keys, member));
      for (const key of Object.keys(weightSpecs(layout))) known[liveKey(key)] ??= known[key];
      return mapValues(program.stateShapes, (shape, key) => known[key] ?? new Float32Array(sizeOf(shape)));
    }),
  );
  if (!from) {
    const position = { epoch: 0, row: 0, lossSum: 0, iteration: 0, rate: settings.learningRate };
    return {
      ...position,
      rows,
      members: settings.members,
      state,
      history: emptyCurve(),
      steps: emptyCurve(),
    };
  }
  checkFit(task, program, from);
  const comparable = from.rows === rows && from.best?.validated === settings.earlyStopping;
  return {
    ...from,
    ...(from.rows !== rows && { rows, row: 0, lossSum: 0 }),
    best: comparable ? from.best : undefined,
    state,
  };
}
