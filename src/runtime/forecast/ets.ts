import { check, isListOf } from "../checks";
import { InputError } from "../errors";
import { normalProjection, type History, type Projector } from "./projection";

export interface EtsState {
  level: number;
  slope: number;
  /** Entry `t % length` belongs to time t. Without a season it is `[0]`. */
  season: number[];
}

/** Exponential smoothing in the state space form of Hyndman, Koehler, Ord and Snyder (2008). */
export interface FittedEts {
  kind: "ets";
  alpha: number;
  beta: number;
  gamma: number;
  phi: number;
  /** The season multiplies the level. */
  multiplies: boolean;
  /** Errors, and so `sigma`, are shares of the forecast. */
  relative: boolean;
  sigma: number;
  /** The states before and after the `count` training values. */
  first: EtsState;
  last: EtsState;
  count: number;
}

export type Smoother = Pick<FittedEts, "alpha" | "beta" | "gamma" | "phi" | "multiplies">;

/** The state after `values`, which start at `time`. Their one-step forecasts go into `forecasts`. */
export function smooth(
  { alpha, beta, gamma, phi, multiplies }: Smoother,
  { level, slope, season: [...season] }: EtsState,
  values: Float64Array,
  time = 0,
  forecasts?: Float64Array,
): EtsState {
  values.forEach((value, at) => {
    const phase = (time + at) % season.length;
    const base = level + phi * slope;
    const forecast = multiplies ? base * season[phase] : base + season[phase];
    const error = value - forecast;
    const surprise = multiplies ? error / season[phase] : error;
    level = base + alpha * surprise;
    slope = phi * slope + beta * surprise;
    season[phase] += gamma * (multiplies ? error / base : error);
    if (forecasts) forecasts[at] = forecast;
  });
  return { level, slope, season };
}

const isState = (state?: EtsState) =>
  state?.season?.length && isListOf([state.level, state.slope].concat(state.season), Number.isFinite);

function stateAfter(fitted: FittedEts, { values, offset }: History) {
  const { first, last, count } = fitted;
  const end = offset + values.length;
  if (offset <= 0 && end > 0) return smooth(fitted, first, values.subarray(-offset));
  if (offset <= count && end >= count) return smooth(fitted, last, values.subarray(count - offset), count);
  // No state is known within this history, so the level starts again from its first value.
  const period = last.season.length;
  const phase = ((offset % period) + period) % period;
  const base = fitted.multiplies ? values[0] / last.season[phase] : values[0] - last.season[phase];
  return smooth(fitted, { ...last, level: base - fitted.phi * last.slope }, values, phase);
}

/** The variances are exact without a multiplicative season, and right to first order in the errors with one. */
export const projectEts: Projector<FittedEts> = (fitted, history, horizon) => {
  const { alpha, beta, gamma, phi, sigma, multiplies, relative, first, last, count } = fitted;
  check(
    isListOf([alpha, beta, gamma, phi, sigma, count], Number.isFinite) && isState(first) && isState(last),
    "its exponential smoothing is incomplete",
  );
  const { level, slope, season } = stateAfter(fitted, history);
  const period = season.length;
  const start = ((history.offset + history.values.length) % period) + period;
  const steps = new Float64Array(horizon);
  let sum = 0;
  const reach = steps.map((_, step) => (sum += phi ** (step + 1)));
  const bases = reach.map((slopes) => level + slopes * slope);
  const seasons = steps.map((_, step) => season[(start + step) % period]);
  const mean = bases.map((base, step) => (multiplies ? base * seasons[step] : base + seasons[step]));
  if (!mean.every(Number.isFinite))
    throw new InputError("The smoothing breaks down on this history. Fit it again, with an additive season.");
  const shocks = steps.slice();
  const deviations = mean.map((value, step) => {
    let carried = 0;
    for (let past = 0; past < step; past++) {
      const viaLevel =
        (alpha + beta * reach[step - past - 1]) * (multiplies ? seasons[step] / seasons[past] : 1);
      const viaSeason = (step - past) % period ? 0 : gamma * (multiplies ? bases[step] / bases[past] : 1);
      carried += (viaLevel + viaSeason) ** 2 * shocks[past];
    }
    shocks[step] = sigma ** 2 * (relative ? value ** 2 + carried : 1);
    return Math.sqrt(carried + shocks[step]);
  });
  return normalProjection(mean, deviations);
};
