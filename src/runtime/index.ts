import type { Row } from "./coerce";
import type { Value } from "./column";
import { inputWidth } from "./encode";
import { prepareExplainer } from "./explain/explain";
import { focusOn, layerNames } from "./focus";
import type { Feature, ModelFile, Target, Task } from "./format";
import { graphOfRows, type GraphRows } from "./graph/from-rows";
import { graphNetOf, runOnGraph } from "./graph/predict";
import { endsOnGraph, prepareIntervals, type Intervals } from "./intervals";
import { applyToRows, classAt, prepareModel, withOffsets, type PredictOptions } from "./predict";
import { outputWidth, type RowFunction } from "./predictors";
import { readModelFile } from "./read-model";
import { conformRows } from "./reading/conform";

export type { Feature, GraphRows, ModelFile, PredictOptions, Row, Target, Task, Value };
export type { ForecasterFile } from "./forecast/file";
export { loadForecaster } from "./forecast/forecaster";
export type { Forecaster, ForecastRequest, ForecastRow } from "./forecast/forecaster";

export interface Prediction {
  /** A number, or a class: the likeliest, unless the model has a threshold. */
  prediction: Exclude<Value, null>;
  /** For a classifier, by label. */
  probabilities?: Record<string, number>;
  /** If asked for, and always for least squares: the range that holds a new value with the probability `level`. */
  interval?: { level: number; lower: number; upper: number };
  /** The columns, if any, whose value in this row was of the wrong kind and counted as missing. */
  unread?: string[];
  /** For a model with several targets: each one's result, by its name. The fields above are those of the first. */
  targets?: Record<string, Prediction>;
}

/** `base` and the contributions add up to the prediction, or for a classifier to the probability of `label`. */
export interface Explanation {
  base: number;
  /** By column. */
  contributions: Record<string, number>;
  /** The predicted class. */
  label?: Exclude<Value, null>;
  /** For a model with several targets: each one's, by its name. The fields above are those of the first. */
  targets?: Record<string, Explanation>;
}

/** What a graph net's result is about: the `type` and `id` of a node, the `id` of a graph, or a pair of nodes. */
export interface GraphSubject {
  type?: string;
  id?: Value;
  source?: unknown;
  target?: unknown;
}

export interface Model {
  task: Task;
  features: Feature[];
  targets: Target[];
  /** One result for each row. Rows are read by column name; other columns are ignored, and `null` is missing. */
  predict(rows: readonly Row[], options?: PredictOptions): Prediction[];
  /** Each column's part in each row's prediction. Where that is sampled, an `effort` above 1 takes longer and errs less. */
  explain(rows: readonly Row[], options?: { effort?: number }): Explanation[];
  /** What is amiss with the rows, as sentences: unknown categories, values far outside training and the like. */
  notes(rows: readonly Row[]): string[];
  /** The numbers that each row becomes once it is filled in, scaled and encoded. */
  encode(rows: readonly Row[]): number[][];
  /** The names of a net's layers. */
  layers: string[];
  /** The net with one of its layers as the output: a function from rows to their activations. */
  focus(layer: string): (rows: readonly Row[]) => number[][];
  /** For a graph net: a result for each node of the types that it predicts, for each graph, or for each of `pairs`. */
  predictGraph(graph: GraphRows, options?: PredictOptions): (GraphSubject & Prediction)[];
  /** For a graph net: a layer's activations, for each node or graph. */
  focusGraph(layer: string): (graph: GraphRows) => (GraphSubject & { values: number[] })[];
}

const rowAt = (values: Float64Array, width: number, row: number) => [
  ...values.subarray(row * width, (row + 1) * width),
];

function predictionFor(target: Target, outputs: number[], offset: number): Prediction {
  if (target.kind === "number") return { prediction: outputs[offset] };
  return {
    prediction: target.labels[classAt(target, outputs, offset)],
    probabilities: Object.fromEntries(target.labels.map((label, index) => [label, outputs[offset + index]])),
  };
}

/** The first target's result, with all of them beside it if there are several. */
const byTarget = <Result>(each: (readonly [string, Result])[]): Result =>
  each.length === 1 ? each[0][1] : { ...each[0][1], targets: Object.fromEntries(each) };

function predictionAt(
  targets: Target[],
  { outputs, ends }: { outputs: Float64Array; ends?: Float64Array },
  row: number,
  intervals?: Intervals,
): Prediction {
  const own = rowAt(outputs, outputWidth(targets), row);
  const each = withOffsets(targets).map(([target, offset]) => {
    const prediction = predictionFor(target, own, offset);
    if (ends) {
      const [lower, upper] = rowAt(ends, 2, row * targets.length + offset);
      prediction.interval = { level: intervals!.level, lower, upper };
    }
    return [target.name, prediction] as const;
  });
  return byTarget(each);
}

/** Readies an exported model, given as JSON text or parsed. Throws if the file is damaged. */
export function loadModel(json: unknown): Model {
  const file = readModelFile(json);
  const { task, features, targets } = file;
  const apply = prepareModel(file);
  const explainers = new Map<number, ReturnType<typeof prepareExplainer>>();
  // Checking a model's ranges takes longer than predicting a row.
  const prepared: (Intervals | undefined)[] = [prepareIntervals(file)];
  const intervalsFor = (options?: PredictOptions) =>
    options?.interval ? (prepared[1] ??= prepareIntervals(file, true)) : prepared[0];
  const overRows = (run: RowFunction, width: number) => (rows: readonly Row[]) => {
    const { outputs } = applyToRows(features, conformRows(file, rows).columns, run, width);
    return rows.map((_, row) => rowAt(outputs, width, row));
  };

  function overGraph(graph: GraphRows) {
    const ends = (end: string) => graph.pairs?.map((pair) => pair[end]) ?? [];
    return runOnGraph(file, graphOfRows(graphNetOf(file), graph), [ends("source"), ends("target")]);
  }
  return {
    task,
    features,
    targets,
    predict(rows, options) {
      const intervals = intervalsFor(options);
      const { columns, unreadIn } = conformRows(file, rows);
      const applied = apply(columns, intervals);
      return rows.map((_, row) => {
        const prediction = predictionAt(targets, applied, row, intervals);
        const unread = unreadIn(row);
        if (unread.length > 0) prediction.unread = unread;
        return prediction;
      });
    },
    explain(rows, { effort = 1 } = {}) {
      if (!explainers.has(effort)) explainers.set(effort, prepareExplainer(file, effort));
      const explained = explainers.get(effort)!(conformRows(file, rows).columns);
      return rows.map((_, row) =>
        byTarget<Explanation>(
          explained.map(({ target, classes, amounts }) => {
            const [base, ...own] = rowAt(amounts, 1 + features.length, row);
            const contributions = Object.fromEntries(features.map(({ name }, at) => [name, own[at]]));
            const label = target.kind === "class" && { label: target.labels[classes[row]] };
            return [target.name, { base, contributions, ...label }];
          }),
        ),
      );
    },
    notes: (rows) => conformRows(file, rows).notes,
    encode: overRows((inputs) => inputs, inputWidth(features)),
    layers: layerNames(file),
    focus(layer) {
      const { run, width } = focusOn(file, layer);
      return overRows(run, width);
    },
    predictGraph(graph, options) {
      const intervals = intervalsFor(options);
      const { subjects, outputs } = overGraph(graph);
      const ends = endsOnGraph(intervals, outputs);
      return subjects.map((subject, row) => ({
        ...subject,
        ...predictionAt(targets, { outputs, ends }, row, intervals),
      }));
    },
    focusGraph: (layer) => (graph) =>
      overGraph(graph)
        .activations(layer)
        .flatMap(({ type, ids, width, values }) =>
          ids.map((id, row) => ({ type, id, values: rowAt(values, width, row) })),
        ),
  };
}
