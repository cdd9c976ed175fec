import { check, isIndex, isListOf, isObject } from "../checks";
import type { Predictor } from "../format";
import type { RowFunction } from "../predictors";
import { isTarget } from "../read-features";
import { inOwnUnits } from "../targets";
import type { BlendMember, BlendPredictor } from "./format";

/** Raises probabilities to a power, in place, and scales them to sum to 1. */
export function sharpen(probabilities: Float64Array, power: number) {
  let total = 0;
  for (let at = 0; at < probabilities.length; at++) total += probabilities[at] **= power;
  for (let at = 0; at < probabilities.length; at++) probabilities[at] /= total;
}

export function prepareBlend(
  { members, sharpness }: BlendPredictor,
  inputWidth: number,
  outputWidth: number,
  prepare: (predictor: Predictor, inputWidth: number, outputWidth: number) => RowFunction,
): RowFunction {
  const isFit = (fit: unknown) =>
    isObject(fit) && isTarget(fit.target) && isObject(fit.predictor) && fit.predictor.kind !== "blend";
  const isMember = (member: unknown) =>
    isObject(member) &&
    Number.isFinite(member.weight) &&
    isListOf(member.inputs, (input) => isIndex(input, inputWidth)) &&
    isListOf(member.fits, isFit) &&
    (member.fits as []).length > 0;
  check(
    isListOf(members, isMember) && members.length > 0 && (sharpness === undefined || sharpness > 0),
    "its blend is incomplete",
  );
  const prepared = members.map(({ weight, inputs, fits }: BlendMember) => ({
    share: weight / fits.length,
    places: inputs,
    own: new Float64Array(inputs.length),
    fits: fits.map(({ target, predictor }) => ({
      target,
      run: prepare(predictor, inputs.length, outputWidth),
    })),
  }));
  const sums = new Float64Array(outputWidth);
  return (inputs) => {
    sums.fill(0);
    for (const { share, places, own, fits } of prepared) {
      for (let at = 0; at < own.length; at++) own[at] = inputs[places[at]];
      for (const { target, run } of fits) {
        const outputs = run(own);
        if (target.kind === "number") sums[0] += share * inOwnUnits(target, outputs[0]);
        else for (let at = 0; at < outputWidth; at++) sums[at] += share * outputs[at];
      }
    }
    if (sharpness) sharpen(sums, sharpness);
    return sums;
  };
}
