import { isObject } from "./checks";
import { columnOfRows, type Row } from "./coerce";
import type { Value } from "./column";
import { requireFeatures } from "./encode";
import { InputError } from "./errors";
import type { Feature, ModelFile, Target, Task } from "./format";
import { applyToRows, argMax, unscale } from "./predict";
import { outputWidth, preparePredictor } from "./predictors";
import { readModelFile } from "./read-model";

export type { Feature, ModelFile, Row, Target, Task, Value };

export interface Prediction {
  /** A number, or the likeliest class. */
  prediction: Exclude<Value, null>;
  /** For a classifier, by label. */
  probabilities?: Record<string, number>;
}

export interface Model {
  task: Task;
  features: Feature[];
  targets: Target[];
  /** One result for each row. Rows are read by column name; other columns are ignored, and `null` is missing. */
  predict(rows: readonly Row[]): Prediction[];
}

function columnsOf(rows: readonly Row[], features: Feature[]) {
  if (!Array.isArray(rows) || !rows.every(isObject)) {
    throw new InputError("Give an array of rows, each an object of values by column name.");
  }
  const present = features
    .map(({ name }) => name)
    .filter((name) => rows.some((row) => Object.hasOwn(row, name)));
  if (rows.length > 0) requireFeatures(features, present);
  return features.map((feature) => columnOfRows(rows, feature));
}

function predictionOf([target]: Target[], outputs: Float64Array): Prediction {
  if (target.kind === "number") return { prediction: outputs[0] };
  return {
    prediction: target.labels[argMax(outputs, 0, outputs.length)],
    probabilities: Object.fromEntries(target.labels.map((label, index) => [label, outputs[index]])),
  };
}

/** Readies an exported model, given as JSON text or parsed. Throws if the file is damaged. */
export function loadModel(json: unknown): Model {
  const file = readModelFile(json);
  const { task, features, targets } = file;
  const predictor = preparePredictor(file);
  const width = outputWidth(targets);
  return {
    task,
    features,
    targets,
    predict(rows) {
      const outputs = unscale(
        targets,
        applyToRows(features, columnsOf(rows, features), predictor, width).outputs,
      );
      return rows.map((_, row) => predictionOf(targets, outputs.subarray(row * width, (row + 1) * width)));
    },
  };
}
