import type { Projection } from "../runtime/forecast/projection";

/** A trend may carry a sound forecast this many times as far as an interval may reach. */
const TREND_ALLOWANCE = 3;

/**
 * Whether a 95% bound strays from the forecast by more than so many ranges of the history, or the forecast runs away.
 * The limit grows with the horizon as the error of a straight line does.
 */
export function blowsUp({ mean, quantile }: Projection, values: Float64Array, ranges: number): boolean {
  const sorted = values.toSorted();
  const [lower, upper] = [quantile(0.025), quantile(0.975)];
  const [last, highest] = [values.at(-1)!, sorted.at(-1)!];
  return mean.some((value, step) => {
    // A series that ends on a record may be growing fast, so its range is taken to reach up to the forecast.
    const range = (last === highest ? Math.max(highest, value) : highest) - sorted[0];
    const limit = ranges * range * (1 + (step + 1) / values.length) ** 1.5;
    const travel = Math.abs(value - last) / TREND_ALLOWANCE;
    return !(Math.max(upper[step] - value, value - lower[step], travel) <= limit);
  });
}
