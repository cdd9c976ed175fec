import { weightedSum } from "../linear/linear";
import { shuffler } from "./background";
import type { Splitter } from "./format";

/** From a row's inputs to its scores. A row that `follows` the one before differs from it in one column. */
export type StepFunction = (inputs: Float64Array, follows?: boolean) => Float64Array;

/**
 * Shapley values by sampled orders (Štrumbelj and Kononenko, 2014). From each of `starts`, the columns take the row's
 * values one by one, and then go back in the same order. That is exact where no more than two columns interact.
 * The `members`, whose mean is the model, take turns. `owners` has each input's column.
 */
export function walkSplitter(
  members: StepFunction[],
  starts: Float64Array[],
  owners: number[],
  cost: number,
): Splitter {
  const places: number[][] = [];
  owners.forEach((column, input) => (places[column] ??= []).push(input));
  const shuffle = shuffler(places.length);
  const walks = starts.map((start, at) => {
    const run = members[at % members.length];
    return { start, run, order: shuffle(), scores: run(start).slice() };
  });
  return {
    base: walks[0].scores.map(
      (_, at) => walks.reduce((sum, { scores }) => sum + scores[at], 0) / walks.length,
    ),
    cost: cost * walks.length,
    split(inputs, slopes, into) {
      for (const { start, run, order, scores } of walks) {
        const current = start.slice();
        const differing = order.filter((column) => places[column]?.some((at) => inputs[at] !== start[at]));
        let before = weightedSum(slopes, scores, 0);
        for (const sign of [1, -1]) {
          for (const column of differing) {
            for (const at of places[column]) current[at] = (sign > 0 ? inputs : start)[at];
            const after = weightedSum(slopes, run(current, sign < 0 || column !== differing[0]), 0);
            into[column] += (sign * (after - before)) / (2 * walks.length);
            before = after;
          }
        }
      }
    },
  };
}
