import { InputError } from "./errors";
import type { ModelFile } from "./format";
import { intervalOf, prepareInterval } from "./linear/interval";
import { prepareRanges, RANGE_LEVEL } from "./ranges";

export interface Intervals {
  level: number;
  /** From a row's inputs and its predictions to the lower and the upper end for each target. */
  endsOf(inputs: Float64Array, predictions: ArrayLike<number>): number[];
}

/** If `asked`, the model's conformal ranges. Least squares gives its classical interval otherwise, or if it has none. */
export function prepareIntervals(model: ModelFile, asked = false): Intervals | undefined {
  const conformal = asked && prepareRanges(model);
  if (conformal) return { level: model.ranges![0].level, endsOf: conformal };
  const classical = prepareInterval(model);
  if (classical) return { level: intervalOf(model)!.level, endsOf: classical };
  if (!asked) return undefined;
  throw new InputError(
    model.task === "regression"
      ? "This model has no ranges: it was trained before Modelpad measured them, was stopped early, or had too few rows. Train it again."
      : "Ranges are for numbers, but this model predicts classes. Its probabilities say how sure it is.",
  );
}

/** The ends for a graph net's outputs. Its ranges follow the prediction alone. */
export const endsOnGraph = (intervals: Intervals | undefined, outputs: Float64Array) =>
  intervals &&
  Float64Array.from([...outputs].flatMap((output) => intervals.endsOf(new Float64Array(), [output])));

/** Says so if the ranges that were asked for are not the usual 95%. */
export const levelNotes = ({ level }: Intervals) =>
  level === RANGE_LEVEL
    ? []
    : [`This model's ranges hold ${Math.floor(100 * level + 1e-9)}% of new values, not 95%.`];
