import { numbersOf } from "./coerce";
import { columnLength, numberColumn, type Column } from "./column";
import { inputWidth, rowWriter } from "./encode";
import { InputError } from "./errors";
import type { ClassTarget, Feature, ModelFile, NumberTarget, Target } from "./format";
import { levelNotes, prepareIntervals, type Intervals } from "./intervals";
import { NEEDS_A_GRAPH, outputWidth, preparePredictor, type RowFunction } from "./predictors";
import type { Renaming } from "./reading/categories";
import { conformColumns } from "./reading/conform";
import { inOwnUnits } from "./targets";

export interface PredictOptions {
  /** For a regression: give each prediction its 95% range. */
  interval?: boolean;
}

export interface PredictedColumns {
  columns: Column[];
  notes: string[];
  renamings?: Renaming[];
}

/** Applies `predictor` to each row of `columns`, which are in the order of `features`. The result is row-major. */
export function applyToRows(features: Feature[], columns: Column[], predictor: RowFunction, width: number) {
  if (features.length === 0) throw new InputError(NEEDS_A_GRAPH);
  const write = rowWriter(features, columns);
  const rows = columnLength(columns[0]);
  const inputs = new Float64Array(inputWidth(features));
  const outputs = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++) {
    write(row, inputs.fill(0), 0);
    outputs.set(predictor(inputs), row * width);
  }
  return { outputs };
}

/** Turns a predictor's outputs into the targets' own units, in place. */
export function unscale(targets: Target[], outputs: Float64Array): Float64Array {
  const width = outputWidth(targets);
  withOffsets(targets).forEach(([target, offset]) => {
    if (target.kind !== "number") return;
    for (let at = offset; at < outputs.length; at += width) outputs[at] = inOwnUnits(target, outputs[at]);
  });
  return outputs;
}

export function argMax(values: ArrayLike<number>, start: number, count: number): number {
  let best = 0;
  for (let index = 1; index < count; index++) if (values[start + index] > values[start + best]) best = index;
  return best;
}

/** A share such as 3 in 10 may come out a hair below 0.3. */
export const THRESHOLD_SLACK = 1e-9;
export const reaches = (probability: number, threshold: number) => probability >= threshold - THRESHOLD_SLACK;

/** The place of the predicted label, from the probabilities that begin at `start`. */
export function classAt(
  { labels, threshold }: ClassTarget,
  outputs: ArrayLike<number>,
  start: number,
): number {
  if (!threshold) return argMax(outputs, start, labels.length);
  const { label, atLeast } = threshold;
  return reaches(outputs[start + label], atLeast) ? label : 1 - label;
}

/** One column of a row-major matrix. */
export const columnOf = (matrix: Float64Array, width: number, column: number) =>
  new Float64Array(matrix.length / width).map((_, row) => matrix[row * width + column]);

/** Each target with the place of its first output. */
export function withOffsets<Each extends Target>(targets: Each[]): [Each, number][] {
  let end = 0;
  return targets.map((target) => [target, (end += outputWidth([target])) - outputWidth([target])]);
}

function labelColumn(name: string, target: ClassTarget, codes: Int32Array): Column {
  const column: Column = { name, type: "text", codes, levels: target.labels.map(String) };
  return target.type === "text" ? column : { name, type: target.type, values: numbersOf(column, target) };
}

export function outputColumns(targets: Target[], outputs: Float64Array, ends?: Float64Array): Column[] {
  const width = outputWidth(targets);
  function columnsOf([target, offset]: [Target, number]): Column[] {
    const suffix = targets.length > 1 ? `_${target.name}` : "";
    if (target.kind === "number") {
      return [
        numberColumn(`prediction${suffix}`, columnOf(outputs, width, offset)),
        ...(ends ? ["lower", "upper"] : []).map((end, at) =>
          numberColumn(`prediction${suffix}_${end}`, columnOf(ends!, 2 * width, 2 * offset + at)),
        ),
      ];
    }
    const { labels } = target;
    const codes = new Int32Array(outputs.length / width).map((_, row) =>
      classAt(target, outputs, row * width + offset),
    );
    return [
      labelColumn(`prediction${suffix}`, target, codes),
      ...labels.map((label, at) =>
        numberColumn(`probability${suffix}_${label}`, columnOf(outputs, width, offset + at)),
      ),
    ];
  }
  return withOffsets(targets).flatMap(columnsOf);
}

/** A function from the features' columns to row-major `outputs` in the targets' units, and the `ends` of any intervals. */
export function prepareModel(model: ModelFile) {
  const { features, targets } = model;
  const predictor = preparePredictor(model);
  return (columns: Column[], intervals?: Intervals) => {
    const ends = intervals && columns[0] && new Float64Array(2 * targets.length * columnLength(columns[0]));
    let row = 0;
    const withInterval: RowFunction = (inputs) => {
      const outputs = predictor(inputs);
      const predictions = targets.map((target, at) => inOwnUnits(target as NumberTarget, outputs[at]));
      ends!.set(intervals!.endsOf(inputs, predictions), 2 * targets.length * row++);
      return outputs;
    };
    const { outputs } = applyToRows(features, columns, ends ? withInterval : predictor, outputWidth(targets));
    return { outputs: unscale(targets, outputs), ends };
  };
}

/**
 * `prediction`, then for a classifier `probability_LABEL` for each class, or the ends of a prediction interval.
 * Several targets add their names to these.
 */
export function predictColumns(
  model: ModelFile,
  given: Column[],
  { interval }: PredictOptions = {},
): PredictedColumns {
  const intervals = prepareIntervals(model, interval);
  const { columns, notes, renamings } = conformColumns(model, given);
  const { outputs, ends } = prepareModel(model)(columns, intervals);
  if (interval) notes.push(...levelNotes(intervals!));
  return { columns: outputColumns(model.targets, outputs, ends), notes, renamings };
}
