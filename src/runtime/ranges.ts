import { check, isIndex, isListOf, isNumbers, isObject, lookUp } from "./checks";
import { inputWidth } from "./encode";
import type { ModelFile } from "./format";
import { inverseTransforms, transforms, type TransformName } from "./linear/transforms";
import type { TreesPredictor } from "./trees/format";
import { prepareTrees } from "./trees/trees";

export const RANGE_LEVEL = 0.95;

/** A conformal prediction interval: from the prediction plus `low` spreads, to the prediction plus `high` spreads. */
export interface Range {
  /** The share of new values that it holds. It is below 0.95 only if there were too few rows to measure that. */
  level: number;
  low: number;
  high: number;
  /** The sums are made on this function of the target. */
  transform?: TransformName;
  /** Set if no training value was negative. The prediction and the lower end then count as 0 at least. */
  nonNegative?: boolean;
  /** Trees that read the prediction and then these of the model's inputs. Without them the spread is 1. */
  spread?: { inputs: number[]; predictor: TreesPredictor };
}

/** What a range is measured from. */
export const rangeCenter = ({ transform = "none", nonNegative }: Partial<Range>, prediction: number) =>
  transforms[transform](nonNegative ? Math.max(0, prediction) : prediction);

function prepareRange(range: Range, width: number) {
  const { level, low, high, spread, transform = "none" } = range;
  check(
    isNumbers([level, low, high]) &&
      (spread === undefined || isListOf(spread?.inputs, (input) => isIndex(input, width))),
    "its ranges are incomplete",
  );
  const invert = lookUp(inverseTransforms, transform, "transform");
  const places = spread?.inputs ?? [];
  const own = new Float64Array(1 + places.length);
  const spreadOf = spread && prepareTrees({ ...spread.predictor }, own.length, 1);
  return (inputs: Float64Array, prediction: number) => {
    const center = (own[0] = rangeCenter(range, prediction));
    places.forEach((place, at) => (own[at + 1] = inputs[place]));
    const size = spreadOf?.(own)[0] ?? 1;
    return [low, high].map((end) => Math.max(range.nonNegative ? 0 : -Infinity, invert(center + end * size)));
  };
}

/** From a row's inputs and its predictions to the two ends for each target, if the model has ranges. */
export function prepareRanges({ ranges, features, targets, task }: ModelFile) {
  if (ranges === undefined) return undefined;
  check(
    task === "regression" && isListOf(ranges, isObject) && ranges.length === targets.length,
    "its ranges are incomplete",
  );
  const each = ranges.map((range) => prepareRange(range, inputWidth(features)));
  return (inputs: Float64Array, predictions: ArrayLike<number>) =>
    each.flatMap((endsOf, at) => endsOf(inputs, predictions[at]));
}
