import { numbersOf } from "./coerce";
import { columnLength, numberColumn, type Column } from "./column";
import { encoderOf, featureWidth, inputWidth } from "./encode";
import type { ClassTarget, Feature, ModelFile, Target } from "./format";
import { outputWidth, preparePredictor, type RowFunction } from "./predictors";

export interface PredictedColumns {
  columns: Column[];
  notes: string[];
}

/** Applies `predictor` to each row of `columns`, which are in the order of `features`. The result is row-major. */
export function applyToRows(features: Feature[], columns: Column[], predictor: RowFunction, width: number) {
  const encoders = features.map((feature, index) => encoderOf(feature, columns[index]));
  const widths = features.map(featureWidth);
  const rows = columnLength(columns[0]);
  const inputs = new Float64Array(inputWidth(features));
  const outputs = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++) {
    inputs.fill(0);
    for (let index = 0, at = 0; index < encoders.length; at += widths[index++])
      encoders[index].write(row, inputs, at);
    outputs.set(predictor(inputs), row * width);
  }
  return { outputs, notes: encoders.flatMap(({ note }) => note ?? []) };
}

/** Turns a predictor's outputs into the targets' own units, in place. */
export function unscale(targets: Target[], outputs: Float64Array): Float64Array {
  const width = outputWidth(targets);
  targets.forEach((target, offset) => {
    if (target.kind !== "number") return;
    for (let at = offset; at < outputs.length; at += width)
      outputs[at] = outputs[at] * target.scale + target.center;
  });
  return outputs;
}

export function argMax(values: ArrayLike<number>, start: number, count: number): number {
  let best = 0;
  for (let index = 1; index < count; index++) if (values[start + index] > values[start + best]) best = index;
  return best;
}

function labelColumn(target: ClassTarget, codes: Int32Array): Column {
  const column: Column = { name: "prediction", type: "text", codes, levels: target.labels.map(String) };
  if (target.type === "text") return column;
  return { name: column.name, type: target.type, values: numbersOf(column, target) };
}

/** `prediction`, and for a classifier `probability_LABEL` for each class. */
export function predictColumns(model: ModelFile, columns: Column[]): PredictedColumns {
  const width = outputWidth(model.targets);
  const { outputs, notes } = applyToRows(model.features, columns, preparePredictor(model), width);
  const [target] = model.targets;
  if (target.kind === "number")
    return { columns: [numberColumn("prediction", unscale(model.targets, outputs))], notes };

  const length = outputs.length / width;
  const codes = Int32Array.from({ length }, (_, row) => argMax(outputs, row * width, width));
  const probabilities = target.labels.map((label, index) =>
    numberColumn(
      `probability_${label}`,
      Float64Array.from({ length }, (_, row) => outputs[row * width + index]),
    ),
  );
  return { columns: [labelColumn(target, codes), ...probabilities], notes };
}
