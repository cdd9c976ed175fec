import { finite } from "../../numeric/finite";
import type { Projection } from "../../runtime/forecast/projection";
import type { Scores } from "../types";

const FIELDS = [
  "count",
  "absolute",
  "squared",
  "symmetric",
  "scaled",
  "scaledCount",
  "variation",
  "intervals",
  "covered",
  "width",
  "intervalScore",
  "wis",
] as const;

/** Sums over forecasts. Those of different horizons and series add up. */
export type Totals = Record<(typeof FIELDS)[number], number>;

export function sumTotals(list: Totals[] = []): Totals {
  const sums = FIELDS.map((field) => [field, list.reduce((sum, totals) => sum + totals[field], 0)]);
  return Object.fromEntries(sums) as Totals;
}

/** One forecast beside what happened. `scale` is MASE's divisor. */
export interface Trial {
  actual: number;
  forecast: number;
  scale: number;
  interval?: Pick<Totals, "covered" | "width" | "intervalScore" | "wis">;
}

/** Of trials from one series, whose mean R² is measured against. */
export function totalsOf(trials: Trial[]): Totals {
  const totals = sumTotals();
  const mean = trials.reduce((sum, { actual }) => sum + (actual - trials[0].actual), 0) / trials.length;
  for (const { actual, forecast, scale, interval } of trials) {
    const error = Math.abs(actual - forecast);
    totals.count++;
    totals.absolute += error;
    totals.squared += error ** 2;
    totals.symmetric += error && (200 * error) / (Math.abs(actual) + Math.abs(forecast));
    totals.variation += (actual - trials[0].actual - mean) ** 2;
    if (scale > 0) {
      totals.scaled += error / scale;
      totals.scaledCount++;
    }
    if (!interval) continue;
    totals.intervals++;
    for (const field of ["covered", "width", "intervalScore", "wis"] as const)
      totals[field] += interval[field];
  }
  return totals;
}

export const scoresOf = (totals: Totals): Scores => ({
  mae: finite(totals.absolute / totals.count),
  rmse: finite(Math.sqrt(totals.squared / totals.count)),
  smape: finite(totals.symmetric / totals.count),
  mase: finite(totals.scaled / totals.scaledCount),
  r2: finite(1 - totals.squared / totals.variation),
  coverage: finite(totals.covered / totals.intervals),
  width: finite(totals.width / totals.intervals),
  intervalScore: finite(totals.intervalScore / totals.intervals),
  wis: finite(totals.wis / totals.intervals),
});

/** The mean absolute error of seasonal naive on the values that it was given (Hyndman and Koehler, 2006). */
export function maseScale(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let at = lag; at < values.length; at++) sum += Math.abs(values[at] - values[at - lag]);
  return sum / (values.length - lag);
}

/** Width, plus 2/α times the distance by which the interval misses (Gneiting and Raftery, 2007). */
const intervalScore = (lower: number, upper: number, alpha: number, actual: number) =>
  upper - lower + (2 / alpha) * Math.max(0, lower - actual, actual - upper);

const WIS_ALPHAS = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

export const boundsOf = (projection: Projection, level: number) => ({
  lower: projection.quantile((1 - level) / 2),
  upper: projection.quantile((1 + level) / 2),
});

/** Scores a projection's intervals. WIS = (½|y − median| + Σ αₖ/2 · ISₖ) / (K + ½) (Bracher et al., 2021). */
export function intervalScorer(projection: Projection, level: number) {
  const { lower, upper } = boundsOf(projection, level);
  const median = projection.quantile(0.5);
  const nested = WIS_ALPHAS.map((alpha) => ({ alpha, ...boundsOf(projection, 1 - alpha) }));
  return (step: number, actual: number): Trial["interval"] => {
    let weighted = Math.abs(actual - median[step]) / 2;
    for (const each of nested)
      weighted += (each.alpha / 2) * intervalScore(each.lower[step], each.upper[step], each.alpha, actual);
    return {
      covered: Number(lower[step] <= actual && actual <= upper[step]),
      width: upper[step] - lower[step],
      intervalScore: intervalScore(lower[step], upper[step], 1 - level, actual),
      wis: weighted / (WIS_ALPHAS.length + 0.5),
    };
  };
}
