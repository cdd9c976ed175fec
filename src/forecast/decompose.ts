import { loess, loessAt } from "./loess";

export interface Decomposition {
  trend: Float64Array;
  /** One for each period. It is all zeros if the series has no more than two of that period. */
  seasons: Float64Array[];
  remainder: Float64Array;
}

const nextOdd = (value: number) => Math.ceil(value) | 1;
const minus = (a: Float64Array, b: Float64Array) => a.map((value, at) => value - b[at]);

function movingMean(values: Float64Array, window: number) {
  let sum = values.subarray(0, window - 1).reduce((total, value) => total + value, 0);
  return values.subarray(window - 1).map((value, at) => {
    const mean = (sum + value) / window;
    sum += value - values[at];
    return mean;
  });
}

/** Smooths the values of each phase across the cycles, and extends them by one cycle at both ends. */
function smoothPhases(values: Float64Array, period: number, span: number) {
  const cycles = new Float64Array(values.length + 2 * period);
  for (let phase = 0; phase < period; phase++) {
    const count = Math.ceil((values.length - phase) / period);
    const own = new Float64Array(count).map((_, cycle) => values[phase + cycle * period]);
    [loessAt(own, span, 0, -1), ...loess(own, span, 0), loessAt(own, span, 0, count)].forEach(
      (value, cycle) => (cycles[phase + cycle * period] = value),
    );
  }
  return cycles;
}

/** STL (Cleveland, Cleveland, McRae and Terpenning, 1990), without the rounds that down-weight outliers. */
function stl(values: Float64Array, period: number, span: number) {
  let trend: Float64Array = new Float64Array(values.length);
  let season = trend;
  for (let round = 0; round < 2; round++) {
    const cycles = smoothPhases(minus(values, trend), period, span);
    const drift = loess(movingMean(movingMean(movingMean(cycles, period), period), 3), nextOdd(period), 1);
    season = minus(cycles.subarray(period, -period), drift);
    trend = loess(minus(values, season), nextOdd((1.5 * period) / (1 - 1.5 / span)), 1);
  }
  return { trend, season };
}

/** MSTL (Bandara, Hyndman and Bergmeir, 2021): STL for each period in turn, shortest first. The parts add up to `values`. */
export function decompose(values: Float64Array, periods: number[]): Decomposition {
  const seasons: Float64Array[] = periods.map(() => new Float64Array(values.length));
  const usable = [...periods.keys()]
    .filter((index) => periods[index] > 1 && values.length > 2 * periods[index])
    .sort((a, b) => periods[a] - periods[b]);
  let adjusted = values;
  let trend: Float64Array | undefined;
  for (let round = 0; round < Math.min(2, usable.length); round++)
    for (const [rank, index] of usable.entries()) {
      const withSeason = adjusted.map((value, at) => value + seasons[index][at]);
      ({ trend, season: seasons[index] } = stl(withSeason, periods[index], 11 + 4 * rank));
      adjusted = minus(withSeason, seasons[index]);
    }
  trend ??= loess(values, nextOdd(Math.max(5, values.length / 5)), 1);
  return { trend, seasons, remainder: minus(adjusted, trend) };
}
