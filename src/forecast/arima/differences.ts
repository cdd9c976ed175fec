import { mean } from "../../numeric/summary";
import { dot } from "../../numeric/vectors";
import { difference } from "../../runtime/forecast/arima";
import { acf } from "../correlation";
import { decompose } from "../decompose";

const KPSS_CRITICAL = 0.463;
const STRONG_SEASON = 0.64;

function centre(values: Float64Array) {
  const level = mean(values);
  return values.map((value) => value - level);
}

const sumOfSquares = (values: Float64Array) => dot(values, values);

/** Whether `rest` is no more than the rounding error of `values`. */
export const isNegligible = (rest: Float64Array, values: Float64Array) =>
  sumOfSquares(rest) <= 1e-26 * sumOfSquares(values);

/** The statistic of Kwiatkowski, Phillips, Schmidt and Shin (1992), large when the level is not stationary. */
export function kpss(values: Float64Array) {
  const n = values.length;
  const lags = Math.floor((3 * Math.sqrt(n)) / 13);
  const centred = centre(values);
  const longRun = acf(values, lags).reduce((sum, rho, lag) => sum + 2 * rho * (1 - lag / (lags + 1)), -1);
  let running = 0;
  return sumOfSquares(centred.map((value) => (running += value))) / (n * sumOfSquares(centred) * longRun);
}

/** The share of the detrended variance that is seasonal, in an STL decomposition (Cleveland and others, 1990). */
export function seasonalStrength(values: Float64Array, period: number) {
  const { trend, remainder } = decompose(values, [period]);
  const detrended = values.map((value, t) => value - trend[t]);
  if (isNegligible(detrended, values)) return 0;
  return Math.max(0, 1 - sumOfSquares(centre(remainder)) / sumOfSquares(centre(detrended)));
}

/** The numbers of plain and seasonal differences, as Hyndman and Khandakar choose them, unless given. */
export function chooseDifferences(values: Float64Array, period: number, given: { d?: number; D?: number }) {
  const canBeSeasonal = period > 1 && values.length > 2 * period;
  const D = given.D ?? Number(canBeSeasonal && seasonalStrength(values, period) > STRONG_SEASON);
  if (given.d !== undefined) return { d: given.d, D };
  let rest = values;
  for (let taken = 0; taken < D; taken++) rest = difference(rest, period);
  let d = 0;
  for (; d < 2 && rest.length > 3 && !isNegligible(centre(rest), values) && kpss(rest) > KPSS_CRITICAL; d++)
    rest = difference(rest, 1);
  return { d, D };
}
