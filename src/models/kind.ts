import type { z } from "zod";
import type { Monitor } from "../nets/monitor";
import type { NetTrainer } from "../nets/task";
import type { ModelFile } from "../runtime/format";
import type { TargetValues } from "./features/target";
import type { ColumnReader, ModelPlan, Report } from "./types";
import type { Split } from "./validation/split";

/** What the place that runs a fit provides. */
export interface FitServices {
  read: ColumnReader;
  monitor: Monitor;
  /** Handed in, so that only the worker and the command line load TensorFlow.js. */
  trainNet: NetTrainer;
}

export interface FitContext extends FitServices {
  plan: ModelPlan;
  target: TargetValues;
  split: Split;
  /** The rows to give outputs for. */
  scored: Int32Array;
  seed: number;
}

export interface Fitted extends Pick<ModelFile, "features" | "targets" | "predictor"> {
  /** For each scored row: a number in the target's units, or a probability for each class. */
  outputs: Float64Array;
  report: Partial<Report>;
}

export interface ModelKind<Schema extends z.ZodObject = z.ZodObject, Params = z.output<Schema>> {
  label: string;
  help: string;
  /** Of the cell's `params`. */
  schema: Schema;
  /** Whether to set some training rows aside for it to watch. */
  stopsEarly?(params: Params): boolean;
  fit(params: Params, context: FitContext): Promise<Fitted>;
}

export const defineModel = <Schema extends z.ZodObject>(kind: ModelKind<Schema>) => kind;
