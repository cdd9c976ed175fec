import { difference } from "../../runtime/forecast/arima";
import { acf } from "../correlation";

const KPSS_CRITICAL = 0.463;
const STRONG_SEASON = 0.64;

function centre(values: Float64Array) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

export const sumOfSquares = (values: Float64Array) => values.reduce((sum, value) => sum + value * value, 0);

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

/** The tricube-weighted local mean or line at position `at`, over the nearest `span` values. */
function loessAt(values: Float64Array, at: number, span: number, linear: boolean) {
  const n = values.length;
  const first = Math.max(0, Math.min(at - (span >> 1), n - span));
  const last = Math.min(n, first + span) - 1;
  const reach = Math.max(at - first, last - at) + Math.max(0, (span - n) >> 1);
  let [w, wx, wxx, wy, wxy] = [0, 0, 0, 0, 0];
  for (let t = first; t <= last; t++) {
    const x = t - at;
    const distance = Math.abs(x) / reach;
    const near = 1 - distance * distance * distance;
    const weight = near * near * near;
    w += weight;
    wx += weight * x;
    wxx += weight * x * x;
    wy += weight * values[t];
    wxy += weight * x * values[t];
  }
  const spread = w * wxx - wx * wx;
  return linear && spread > 1e-9 ? (wy * wxx - wx * wxy) / spread : wy / w;
}

function loess(values: Float64Array, span: number) {
  const smooth = new Float64Array(values.length);
  const jump = Math.ceil(span / 10);
  smooth[0] = loessAt(values, 0, span, true);
  for (let from = 0; from < values.length - 1; from += jump) {
    const to = Math.min(from + jump, values.length - 1);
    const slope = (loessAt(values, to, span, true) - smooth[from]) / (to - from);
    for (let t = from + 1; t <= to; t++) smooth[t] = smooth[t - 1] + slope;
  }
  return smooth;
}

function movingAverage(values: Float64Array, width: number) {
  let sum = values.subarray(0, width - 1).reduce((total, value) => total + value, 0);
  return values.subarray(width - 1).map((value, t) => (sum += value - (t ? values[t - 1] : 0)) / width);
}

/** The share of the detrended variance that is seasonal, in an STL decomposition (Cleveland and others, 1990). */
export function seasonalStrength(values: Float64Array, period: number) {
  const span = 11;
  let detrended = values;
  let season = values;
  for (let round = 0; round < 2; round++) {
    const cycles = new Float64Array(values.length + 2 * period);
    for (let phase = 0; phase < period; phase++) {
      const length = Math.ceil((values.length - phase) / period);
      const own = Float64Array.from({ length }, (_, lap) => detrended[phase + lap * period]);
      for (let lap = -1; lap <= length; lap++)
        cycles[phase + (lap + 1) * period] = loessAt(own, lap, span, false);
    }
    const slow = loess([period, period, 3].reduce(movingAverage, cycles), period | 1);
    season = slow.map((value, t) => cycles[t + period] - value);
    const adjusted = values.map((value, t) => value - season[t]);
    const trend = loess(adjusted, Math.ceil((1.5 * period) / (1 - 1.5 / span)) | 1);
    detrended = values.map((value, t) => value - trend[t]);
  }
  if (isNegligible(detrended, values)) return 0;
  const remainder = detrended.map((value, t) => value - season[t]);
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
