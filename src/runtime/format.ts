import type { BlendPredictor } from "./blend/format";
import type { ColumnType, Value } from "./column";
import type { Feature } from "./encodings/registry";
import type { Spread } from "./explain/format";
import type { GnnPredictor } from "./graph/format";
import type { LinearPredictor } from "./linear/format";
import type { TransformName } from "./linear/transforms";
import type { NetPredictor } from "./net/format";
import type { Range } from "./ranges";
import type { TrainedReading } from "./reading/format";
import type { TreesPredictor } from "./trees/format";

export const MODEL_FORMAT = "modelpad-model";
/** The newest that is read. A file states the oldest version that can hold it. */
export const MODEL_VERSION = 2;

export type Task = "regression" | "classification";

export type { CategoryFeature } from "./encodings/category";
export type { NumberFeature } from "./encodings/number";
export type { Feature };

/** The predictor's output, times `scale` plus `center`. With a `transform`, that estimates this function of the target. */
export interface NumberTarget {
  kind: "number";
  name: string;
  center: number;
  scale: number;
  transform?: TransformName;
}

/** The predictor gives a probability for each label, in this order. */
export interface ClassTarget {
  kind: "class";
  name: string;
  type: ColumnType;
  labels: Exclude<Value, null>[];
  /** Of two labels, the one at `label` is predicted from this probability up. Without it, the likeliest is. */
  threshold?: { label: number; atLeast: number };
}

export type Target = NumberTarget | ClassTarget;

export type Predictor = NetPredictor | GnnPredictor | LinearPredictor | TreesPredictor | BlendPredictor;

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
  /** Of a regression: one for each target. */
  ranges?: Range[];
  /** Without it, values must be spelt as the features have them. */
  reading?: TrainedReading;
  /** What explanations of a net compare a row with. Without it, that is the fills. */
  background?: Spread[];
}
