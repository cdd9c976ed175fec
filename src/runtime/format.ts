import type { ColumnType, Value } from "./column";
import type { GnnPredictor } from "./graph/format";
import type { LinearPredictor } from "./linear/format";
import type { NetPredictor } from "./net/format";
import type { TreesPredictor } from "./trees/format";

export const MODEL_FORMAT = "modelpad-model";
/** The newest that is read. A file states the oldest version that can hold it. */
export const MODEL_VERSION = 2;

export type Task = "regression" | "classification";

/** Becomes `(value - center) / scale`, with `fill` for a missing value, and then a 0/1 flag if `flagMissing`. */
export interface NumberFeature {
  kind: "number";
  name: string;
  type: Exclude<ColumnType, "text">;
  fill: number;
  center: number;
  scale: number;
  flagMissing: boolean;
  /** For trees: the value is passed as it is, and a missing one as `MISSING`. */
  raw?: boolean;
}

/** Becomes one 0/1 input a level (`null` stands for missing). Any other value gives all zeros. */
export interface CategoryFeature {
  kind: "category";
  name: string;
  type: ColumnType;
  levels: (string | null)[];
  /** Becomes one input instead: the level's place in `levels`, from 1, or 0 for any other value. */
  coded?: boolean;
}

export type Feature = NumberFeature | CategoryFeature;

/** The predictor's output, times `scale` plus `center`. */
export interface NumberTarget {
  kind: "number";
  name: string;
  center: number;
  scale: number;
}

/** The predictor gives a probability for each label, in this order. */
export interface ClassTarget {
  kind: "class";
  name: string;
  type: ColumnType;
  labels: Exclude<Value, null>[];
}

export type Target = NumberTarget | ClassTarget;

export type Predictor = NetPredictor | GnnPredictor | LinearPredictor | TreesPredictor;

/** An exported model: all that is needed to predict from raw rows. */
export interface ModelFile {
  format: typeof MODEL_FORMAT;
  version: 1 | 2;
  /** The `model` of the cell that trained it. */
  model: string;
  task: Task;
  features: Feature[];
  targets: Target[];
  predictor: Predictor;
}
