import { mean } from "../../numeric/summary";
import { dot } from "../../numeric/vectors";

const MAX_PERIOD = 400;
const MAX_VALUES = 3000;
/** A period that explains this share of what its multiple does is the true one. */
const SHARE_OF_MULTIPLE = 0.75;

/** The values without their line and their first autocorrelation, which would both pass for long seasons. */
function whiten(values: Float64Array): Float64Array {
  const level = mean(values);
  const ramp = values.map((_, at) => at - (values.length - 1) / 2);
  const slope = dot(ramp, values) / dot(ramp, ramp);
  const rest = values.map((value, at) => value - level - slope * ramp[at]);
  if (dot(rest, rest) <= 1e-20 * dot(values, values)) return new Float64Array();
  const phi = Math.max(0, dot(rest.subarray(1), rest) / dot(rest, rest));
  return rest.subarray(1).map((value, at) => value - phi * rest[at]);
}

/** The sum of squares around the mean of each phase. */
function unexplained(values: Float64Array, squares: number, period: number): number {
  let left = squares;
  for (let phase = 0; phase < period; phase++) {
    let [sum, count] = [0, 0];
    for (let at = phase; at < values.length; at += period, count++) sum += values[at];
    left -= (sum * sum) / count;
  }
  return Math.max(left, 1e-9 * squares);
}

/**
 * Up to two nested periods, from the values alone. Phase means are compared by a likelihood ratio with Bartlett's
 * correction; noise passes 2·df + 14 about once in 5,000 tries, or less.
 */
export function detectPeriods(series: Float64Array): number[] {
  const values = whiten(series.subarray(-MAX_VALUES));
  const squares = dot(values, values);
  const longest = Math.min(MAX_PERIOD, Math.floor(values.length / 2.5));
  const left = Array.from(
    { length: longest + 1 },
    (_, period) => period && unexplained(values, squares, period),
  );
  const evidence = (base: number, period: number) =>
    (values.length - 1 - (period + base) / 2) * Math.log(left[base] / left[period]) -
    2 * (period - base) -
    14;

  function bestMultiple(base: number): number | undefined {
    let [best, most] = [0, 0];
    for (let period = 2 * base; period <= longest; period += base)
      if (evidence(base, period) > most) [best, most] = [period, evidence(base, period)];
    for (let period = 2 * base; period <= best; period += base) {
      const share = (left[base] - left[period]) / (left[base] - left[best]);
      if (best % period === 0 && share >= SHARE_OF_MULTIPLE) return period;
    }
  }

  const first = bestMultiple(1);
  if (!first) return [];
  const second = bestMultiple(first);
  // A daily season can be missed inside a weekly one whose days differ much, so it is looked for separately.
  const inner = [24, 48, 96].find((day) => first === 7 * day && evidence(1, day) > 0);
  if (inner) return [inner, first];
  return second ? (second <= 3 * first && second <= 24 ? [second] : [first, second]) : [first];
}

/** Where a series' periods come from. With neither field, they are detected. */
export interface Seasons {
  given?: number[];
  calendar?: number[];
}

/** The periods for a fit to `values`. Nothing else is looked at, so a back-test finds them afresh. */
export function periodsFor({ given, calendar }: Seasons, values: Float64Array): number[] {
  const isSeen = (period: number, rank: number) => values.length > (rank === 0 ? period : 2 * period);
  return given ?? calendar?.filter(isSeen) ?? detectPeriods(values);
}
