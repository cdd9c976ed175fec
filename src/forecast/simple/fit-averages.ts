import { mean as meanOf } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import { projectMovingAverage } from "../../runtime/forecast/moving-average";
import { straightLine } from "../classical";
import type { ForecasterFit } from "../kind";

const squaredErrors = (values: Float64Array, forecasts: Float64Array) =>
  values.reduce((sum, value, time) => sum + (value - forecasts[time]) ** 2, 0);

export function fitLine(values: Float64Array, wantsSlope: boolean): ForecasterFit {
  const count = values.length;
  if (!count) throw new InputError("The series has no values to average.");
  const sloped = wantsSlope && count > 2;
  const { mean, slope, intercept } = straightLine(values);
  const inSample = values.map((_, time) => (sloped ? intercept + slope * time : mean));
  const sigma = Math.sqrt(squaredErrors(values, inSample) / Math.max(1, count - 1 - Number(sloped)));
  const slopeError = sigma * Math.sqrt(12 / (count ** 3 - count));
  const meanError = sigma / Math.sqrt(count);
  return {
    fitted: { kind: "line", mean, sigma, count, ...(sloped && { slope }) },
    description: sloped ? "Linear trend" : "Mean",
    inSample,
    coefficients: sloped
      ? [
          {
            term: "intercept",
            estimate: intercept,
            stdError: Math.hypot(meanError, (slopeError * (count - 1)) / 2),
          },
          { term: "slope", estimate: slope, stdError: slopeError },
        ]
      : [{ term: "mean", estimate: mean, stdError: meanError }],
    notes: wantsSlope && !sloped ? ["A trend needs at least 3 values, so the mean was used."] : [],
  };
}

export function fitMovingAverage(values: Float64Array, wanted: number, backcast: boolean): ForecasterFit {
  if (!values.length) throw new InputError("The series has no values to average.");
  const window = Math.min(wanted, Math.max(1, values.length - 1));
  const fitted = { kind: "moving-average" as const, window, sigma: 0 };
  const padded = new Float64Array(window + values.length).fill(NaN);
  padded.set(values, window);
  if (backcast) {
    const reversed = { values: values.slice(0, window).reverse(), offset: 0, regressors: [] };
    padded.set(projectMovingAverage(fitted, reversed, window).mean.reverse());
  }
  const inSample = values.map((_, time) => meanOf(padded.subarray(time, time + window)));
  // Back-cast values have seen what they forecast, so they do not count towards the spread.
  const squares = squaredErrors(values.subarray(window), inSample.subarray(window));
  return {
    fitted: { ...fitted, sigma: Math.sqrt(squares / Math.max(1, values.length - window)) },
    description: `Moving average (${window})`,
    inSample,
    notes:
      window < wanted ? [`The series is too short for a window of ${wanted}, so ${window} was used.`] : [],
  };
}
