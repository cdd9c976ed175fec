import { mean } from "../../numeric/summary";
import { smooth, type EtsState, type Smoother } from "../../runtime/forecast/ets";
import { seasonalIndices, straightLine, withoutSeason } from "../classical";
import type { Form } from "./forms";

/** A classical decomposition's season, and a line through the first values without it. */
export function guessState(
  values: Float64Array,
  { trend, season, period }: Form,
  given?: number[],
): EtsState {
  const multiplies = season === "multiplicative";
  const indices = season === "none" ? [0] : (given ?? seasonalIndices(values, period, multiplies));
  const head = withoutSeason(values.subarray(0, Math.max(10, Math.min(2 * period, 24))), indices, multiplies);
  const { intercept, slope } = straightLine(head);
  // A line that starts below zero is no start for a multiplicative form.
  return trend === "none" || (intercept <= 0 && head.every((value) => value > 0))
    ? { level: mean(head), slope: 0, season: indices }
    : { level: intercept - slope, slope, season: indices };
}

/** The state before the first value, from smoothing the series forwards and then backwards. */
export function backcastState(values: Float64Array, smoother: Smoother, guess: EtsState): EtsState {
  const { phi } = smoother;
  const period = guess.season.length;
  const turn = ({ level, slope, season }: EtsState): EtsState => ({
    level: level + phi * slope,
    slope: -slope,
    season: season.map((_, phase) => season.at((values.length - 1 - phase) % period)!),
  });
  return turn(smooth(smoother, turn(smooth(smoother, guess, values)), values.slice().reverse()));
}
