import { clamp, mean } from "../../numeric/summary";
import { blend, type IntervalShape } from "../../runtime/forecast/blend";
import type { Projection } from "../../runtime/forecast/projection";
import { blowsUp } from "../blow-up";
import type { ForecasterFit, Training } from "../kind";
import { projectAhead, type Window } from "./trials";

const Z_95 = 1.96;
const CAP = 2.5;
const SKEW = 0.5;
/** On the side of the trend, the 95% interval allows for this many times the series' mean change, at each step. */
const DRIFT = 1.5;
/** The members were picked for their small errors in the back-test, so later errors are larger. */
const OPTIMISM = 1.1;
/** How many independent errors the members' own intervals are taken to be worth. */
const PRIOR_ERRORS = 12;
/**
 * The limits on how far a back-test may narrow or widen the intervals. One that calls for more began on a flat stretch
 * or ran over one.
 */
const STRETCH_RANGE = [0.25, 10] as const;
/** In ranges of the history. */
const MAX_RANGES = 3;
const MAX_WIDTH_RATIO = 10;

/** The members' own intervals take their form and parameters as known, which matters less as a series grows. */
const ownStretch = (count: number) => 1.1 + 12 / count;

/** Between the members' own stretch and the one that fits the back-test's errors, by how long the back-test is. */
function spreadOf(projections: Projection[], windows: Window[], count: number): number {
  const ratios = projections
    .flatMap(({ mean, quantile }, at) => {
      const [lower, upper] = [quantile(0.025), quantile(0.975)];
      return Array.from(
        windows[at].actual,
        (value, step) => (value - mean[step]) / ((value > mean[step] ? upper : lower)[step] - mean[step]),
      );
    })
    .filter(Number.isFinite);
  if (ratios.length === 0) return ownStretch(count);
  const last = windows.at(-1)!;
  // The errors within one window are correlated, so a window counts as only a few independent errors.
  const evidence = (last.origin + last.actual.length - windows[0].origin) / Math.sqrt(last.actual.length);
  const trust = evidence / (evidence + PRIOR_ERRORS);
  const tested = OPTIMISM * Z_95 * Math.sqrt(mean(ratios.map((ratio) => ratio ** 2)));
  return clamp(tested, ...STRETCH_RANGE) ** trust * ownStretch(count) ** (1 - trust);
}

/** The mean change in a step, from the first cycle to the last. */
function meanChange({ values, periods: [period = 1] }: Training) {
  const cycle = period < values.length ? period : 1;
  return (mean(values.subarray(-cycle)) - mean(values.subarray(0, cycle))) / (values.length - cycle);
}

/** The blend's forecast for each window, with its members' intervals as they are. */
export const blendWindows = (
  members: { projections: Projection[] }[],
  weights: number[],
  windows: Window[],
) =>
  windows.map((_, at) =>
    blend(
      members.map(({ projections }) => projections[at]),
      weights,
      { spread: 1, cap: CAP },
    ),
  );

export const shapeOf = (projections: Projection[], windows: Window[], training: Training): IntervalShape => ({
  spread: spreadOf(projections, windows, training.values.length),
  cap: CAP,
  skew: training.values.every((value) => value >= 0) ? SKEW : 0,
  drift: (DRIFT / Z_95) * meanChange(training),
});

const lastWidth = ({ quantile }: Projection) => quantile(0.975).at(-1)! - quantile(0.025).at(-1)!;

/** The place of the last member that blows up, and either takes the blend with it or is far wider than that; or -1. */
export function findUnstable(fits: ForecasterFit[], weights: number[], training: Training): number {
  const isWild = (projection: Projection) => blowsUp(projection, training.values, MAX_RANGES);
  const parts = fits.map(({ fitted }) => projectAhead(fitted, training));
  const whole = blend(parts, weights, { spread: 1, cap: CAP });
  return parts.findLastIndex(
    (part) => isWild(part) && (isWild(whole) || lastWidth(part) > MAX_WIDTH_RATIO * lastWidth(whole)),
  );
}
