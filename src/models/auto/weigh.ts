import { bfgs } from "../../numeric/minimize";
import { mean, sum } from "../../numeric/summary";
import { sharpen } from "../../runtime/blend/blend";
import { softmax } from "../../runtime/links";

/** A member with less weight than this is dropped, as it is not worth the room that it takes in the model file. */
const MIN_WEIGHT = 0.04;
/**
 * A few rows cannot tell the members apart, so priors pull the weights towards equal and the sharpness towards no
 * change. Each prior is as strong as this many rows of evidence.
 */
const PRIOR_ROWS = 0.1;
const SHARPNESS_PRIOR_ROWS = 5;
const MIN_PROBABILITY = 1e-15;

/** Mean squared error, or log loss where there are several outputs a row. `byClass` are class weights. */
export function lossOf(outputs: Float64Array, y: Float64Array, byClass?: number[]): number {
  const width = outputs.length / y.length;
  let total = 0;
  for (let row = 0; row < y.length; row++)
    total +=
      width === 1
        ? (outputs[row] - y[row]) ** 2
        : -(byClass?.[y[row]] ?? 1) * Math.log(Math.max(outputs[row * width + y[row]], MIN_PROBABILITY));
  return total / y.length;
}

export function blended(members: Float64Array[], weights: ArrayLike<number>, width: number, sharpness = 1) {
  const outputs = new Float64Array(members[0].length);
  members.forEach((own, member) => {
    for (let at = 0; at < outputs.length; at++) outputs[at] += weights[member] * own[at];
  });
  if (sharpness !== 1)
    for (let at = 0; at < outputs.length; at += width) sharpen(outputs.subarray(at, at + width), sharpness);
  return outputs;
}

function bestMix(members: Float64Array[], y: Float64Array, byClass?: number[]) {
  const width = members[0].length / y.length;
  function mixAt(point: Float64Array) {
    const weights = new Float64Array(members.length);
    softmax(point.subarray(0, members.length), weights);
    const sharpness = width > 1 ? Math.exp(point[members.length]) : 1;
    return {
      weights: [...weights],
      sharpness,
      loss: lossOf(blended(members, weights, width, sharpness), y, byClass),
    };
  }
  // Turns the loss into a negative log-likelihood per row. Log loss is one already, and squared error becomes one by
  // assuming normal errors.
  const misfit = (loss: number) => (width > 1 ? loss : Math.log(loss + Number.MIN_VALUE) / 2);
  const prior = (point: Float64Array) =>
    sum(point.map((value, at) => (at < members.length ? PRIOR_ROWS : SHARPNESS_PRIOR_ROWS) * value ** 2));
  const start = new Float64Array(members.length + (width > 1 ? 1 : 0));
  const objective = (point: Float64Array) => y.length * misfit(mixAt(point).loss) + prior(point);
  return mixAt(bfgs(objective, start, { maxIterations: 40, tolerance: 1e-6, differences: "forward" }).x);
}

/**
 * The weights, from 0 to 1, that give members' out-of-fold outputs the least error. For classes a `sharpness` calibrates
 * the blend: that is temperature scaling (Guo et al., 2017).
 */
export function weighMembers(members: Float64Array[], y: Float64Array, byClass?: number[]) {
  let kept = [...members.keys()];
  for (;;) {
    const mix = bestMix(
      kept.map((member) => members[member]),
      y,
      byClass,
    );
    const worthy = kept.filter((_, at) => mix.weights[at] >= Math.min(MIN_WEIGHT, mean(mix.weights)));
    if (worthy.length === kept.length)
      return { ...mix, weights: members.map((_, member) => mix.weights[kept.indexOf(member)] ?? 0) };
    kept = worthy;
  }
}
