import { sum } from "../../numeric/summary";

const MAX_MEMBERS = 6;
/** A back-test is a noisy judge: errors whose logarithms are within this of each other are hard to tell apart. */
const NOISE = 0.5;
const MIN_WEIGHT = 0.05;

/** A bell curve over the logarithm of the error: near ties share evenly, and clear losers get nothing. */
const closeness = (error: number, least: number) =>
  error === least ? 1 : Math.exp(-((Math.log(error / least) / NOISE) ** 2) / 2);

/** For trials in order of score, the best first. */
export function weightsOf(trials: { score: number }[], combine: "blend" | "best"): number[] {
  const least = trials[0]?.score;
  const most = least === 0 || combine === "best" ? 1 : MAX_MEMBERS;
  const raw = trials.map(({ score }, at) => (at < most ? closeness(score, least) : 0));
  const kept = raw.map((weight) => (weight < MIN_WEIGHT ? 0 : weight));
  const total = sum(kept);
  return kept.map((weight) => weight / total);
}
