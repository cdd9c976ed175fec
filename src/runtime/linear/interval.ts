import { check, isNumbers, isObject } from "../checks";
import { inputWidth } from "../encode";
import type { ModelFile } from "../format";
import { weightedSum } from "./linear";
import { prepareTerms } from "./terms";
import { inverseTransforms } from "./transforms";

export const intervalOf = ({ predictor }: ModelFile) =>
  predictor.kind === "linear" ? predictor.interval : undefined;

/** From a row's inputs to the two ends of its prediction interval, if the model has one. */
export function prepareInterval({ predictor, features, targets }: ModelFile) {
  if (predictor.kind !== "linear" || predictor.interval === undefined) return undefined;
  const { interval, weights, intercepts, transform = "none" } = predictor;
  const { width, termsOf } = prepareTerms(predictor, inputWidth(features));
  const [target] = targets;
  check(
    isObject(interval) &&
      target.kind === "number" &&
      isNumbers([interval.level, interval.margin], 2) &&
      Array.isArray(interval.factor) &&
      [width, width + 1].includes(interval.factor.length) &&
      interval.factor.every((row, at) => isNumbers(row, at + 1) && row[at] !== 0),
    "its prediction interval is incomplete",
  );
  const { factor, margin } = interval;
  const first = factor.length - width;
  const z = new Float64Array(factor.length);
  return (inputs: Float64Array) => {
    const terms = termsOf(inputs);
    let squares = 1;
    z.fill(0);
    factor.forEach((row, at) => {
      z[at] = ((at < first ? 1 : terms[at - first]) - weightedSum(row, z, 0)) / row[at];
      squares += z[at] ** 2;
    });
    const score = weightedSum(weights[0], terms, intercepts[0]);
    const end = (side: number) =>
      inverseTransforms[transform](score + side * margin * Math.sqrt(squares)) * target.scale + target.center;
    return [end(-1), end(1)];
  };
}
