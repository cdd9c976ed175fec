import { check, isListOf, isNumbers, lookUp } from "../checks";
import { links } from "../links";
import type { LinearPredictor } from "./format";
import { prepareTerms } from "./terms";
import { inverseTransforms } from "./transforms";

export function weightedSum(weights: ArrayLike<number>, values: Float64Array, start: number): number {
  let sum = start;
  for (let at = 0; at < weights.length; at++) sum += weights[at] * values[at];
  return sum;
}

export function prepareLinear(predictor: LinearPredictor, inputWidth: number, outputWidth: number) {
  const { intercepts, weights } = predictor;
  const link = lookUp(links, predictor.link, "link");
  const invert = lookUp(inverseTransforms, predictor.transform ?? "none", "transform");
  const { width, termsOf } = prepareTerms(predictor, inputWidth);
  check(
    isNumbers(intercepts, outputWidth / link.spread) &&
      isListOf(weights, (row) => isNumbers(row, width)) &&
      weights.length === intercepts.length,
    "its coefficients do not fit its features and targets",
  );
  const scores = new Float64Array(weights.length);
  const outputs = new Float64Array(outputWidth);
  return (inputs: Float64Array) => {
    const terms = termsOf(inputs);
    for (let at = 0; at < scores.length; at++)
      scores[at] = invert(weightedSum(weights[at], terms, intercepts[at]));
    link.apply(scores, outputs);
    return outputs;
  };
}
