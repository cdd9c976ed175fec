import type { z } from "zod";
import type { Monitor } from "../nets/monitor";
import type { NetTrainer } from "../nets/task";
import type { Needs } from "../runtime/encodings/kind";
import type { ModelFile, Task } from "../runtime/format";
import type { EncodedTable } from "./features/fit-encoding";
import type { TargetValues } from "./features/target";
import type { TaskPool } from "./tasks";
import type { ColumnReader, FitProgress, ModelPlan, Report } from "./types";
import type { Groups } from "./validation/groups";
import type { Split } from "./validation/split";
import type { CheckpointStore } from "./waypoint";

export interface FitMonitor extends Monitor {
  report(progress: FitProgress): void;
}

/** What the place that runs a fit provides. */
export interface FitServices {
  read: ColumnReader;
  monitor: FitMonitor;
  /** Whether anyone sees the progress. */
  watched?: boolean;
  /** Nobody will read the report, as in a fold. The predictor is still used. */
  brief?: boolean;
  checkpointStore?: CheckpointStore;
  /** Other threads, for `runTasks`. A fit that is itself a task has none. */
  pool?: TaskPool;
  /** Handed in, so that only the worker and the command line load TensorFlow.js. */
  trainNet: NetTrainer;
}

export interface FitContext extends FitServices {
  plan: ModelPlan;
  targets: TargetValues[];
  /** The first of `targets`. */
  target: TargetValues;
  start?: ModelFile;
  /** The features, where they are fitted already: the members of a blend share theirs. */
  encoded?: EncodedTable;
  split: Split;
  /** Any further split of the training rows must keep these together too. */
  groups?: Groups;
  /** The rows to give outputs for. */
  scored: Int32Array;
  seed: number;
}

/** Outputs for training or validation rows, from models that were not fitted to them. */
export interface Unseen {
  rows: Int32Array;
  outputs: Float64Array;
}

/** `Part` is what this kind of model adds to the report that all kinds share. */
export interface Fitted<Part = unknown> extends Pick<ModelFile, "features" | "targets" | "predictor"> {
  /** For each scored row and each target: a number in the target's units, or a probability for each class. */
  outputs: Float64Array;
  report: Partial<Report> & Part;
  /** Set by a model that has them at little cost. A brief fit need not. */
  unseen?: Unseen;
  /** Set by a model that drew its validation rows afresh. */
  split?: Split;
}

/** The names of the fields of a report that hold rows. */
export type RowField<Fields> = {
  [Name in keyof Fields]-?: NonNullable<Fields[Name]> extends object[] ? Name : never;
}[keyof Fields];

export interface ModelKind<
  Schema extends z.ZodObject = z.ZodObject,
  Part = unknown,
  Params = z.output<Schema>,
> {
  label: string;
  /** Its name among the models of a forecast on lags, if `label` is too long for that. */
  shortLabel?: string;
  help: string;
  /** The schema of the cell's `params`. */
  schema: Schema;
  /** Set if it does just one task. */
  only?: Task;
  severalTargets?: boolean;
  /** Set if it is made of the other kinds. */
  blends?: boolean;
  /** Whether a second fit, to get `unseen` outputs, would be a burden. */
  costly?(params: Params): boolean;
  /** How its inputs must be encoded: scaled, raw or as codes. */
  needs(params: Params): Needs;
  /** Columns that it reads besides the features and targets, such as row weights. They are not used as features. */
  columns?(params: Params): string[];
  /** Whether columns with a single value stay among the default features. */
  keepsConstants?(params: Params): boolean;
  /** Whether to set some training rows aside as validation rows, for early stopping. */
  stopsEarly?(params: Params, trainingRows: number): boolean;
  /** The fields of its report that become tables, named `cell.field`. Those that all kinds have follow them. */
  tables?: readonly NoInfer<RowField<Report & Part>>[];
  fit(params: Params, context: FitContext): Promise<Fitted<Part>>;
}

export const defineModel = <Schema extends z.ZodObject, Part>(kind: ModelKind<Schema, Part>) => kind;
