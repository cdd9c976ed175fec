import { sum } from "../../numeric/summary";
import type { Projection } from "../../runtime/forecast/projection";
import type { Window } from "./trials";

const MOST_MEMBERS = 6;
/** A back-test is a noisy judge: errors whose logarithms are within this of each other are hard to tell apart. */
const NOISE = 0.5;
/** The members were picked for their small errors in the back-test, so later errors are larger. */
const OPTIMISM = 1.25;
const LEAST_WEIGHT = 0.05;
/** How many independent errors the members' own intervals are taken to be worth. */
const PRIOR_ERRORS = 12;
/** The members' own intervals take their form and parameters as known, which matters less as a series grows. */
const ownStretch = (count: number) => 1 + 2.5 / Math.sqrt(count);

/** A bell curve over the logarithm of the error: near ties share evenly, and clear losers get nothing. */
const closeness = (error: number, least: number) =>
  error === least ? 1 : Math.exp(-((Math.log(error / least) / NOISE) ** 2) / 2);

/** For trials in order of score, the best first. */
export function weightsOf(trials: { score: number }[], combine: "blend" | "best"): number[] {
  const least = trials[0]?.score;
  const most = least === 0 || combine === "best" ? 1 : MOST_MEMBERS;
  const raw = trials.map(({ score }, at) => (at < most ? closeness(score, least) : 0));
  const kept = raw.map((weight) => (weight < LEAST_WEIGHT ? 0 : weight));
  const total = sum(kept);
  return kept.map((weight) => weight / total);
}

/** The stretch that would have made the 95% intervals hold 95% of the back-test, trusted less if that is short. */
export function spreadOf(projections: Projection[], windows: Window[], count: number): number {
  const ratios = projections
    .flatMap(({ mean, quantile }, at) => {
      const [lower, upper] = [quantile(0.025), quantile(0.975)];
      return Array.from(
        windows[at].actual,
        (value, step) => (value - mean[step]) / ((value > mean[step] ? upper : lower)[step] - mean[step]),
      );
    })
    .map(Math.abs)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (ratios.length === 0) return 1;
  const last = windows.at(-1)!;
  // Errors of one window run together, so each counts as a few.
  const evidence = (last.origin + last.actual.length - windows[0].origin) / Math.sqrt(last.actual.length);
  const trust = evidence / (evidence + PRIOR_ERRORS);
  const tested = OPTIMISM * ratios[Math.floor(0.95 * ratios.length)];
  return Math.sqrt(trust * tested ** 2 + (1 - trust) * ownStretch(count) ** 2);
}
