import { mean, sum } from "../numeric/summary";

/** The least-squares line over the times 0, 1, 2, … It passes through `mean` at the middle time. */
export function straightLine(values: Float64Array) {
  const count = values.length;
  const level = mean(values);
  const middle = (count - 1) / 2;
  const products = values.reduce((total, value, time) => total + (value - level) * (time - middle), 0);
  const slope = count > 1 ? (12 * products) / (count ** 3 - count) : 0;
  return { mean: level, slope, intercept: level - slope * middle };
}

/** The mean departure of each phase from a centred moving average. It needs two full seasons. */
export function seasonalIndices(values: Float64Array, period: number, multiplies: boolean): number[] {
  const half = Math.floor(period / 2);
  const departures = Array.from({ length: period }, (): number[] => []);
  let window = sum(values.subarray(0, 2 * half));
  for (let time = half; time + half < values.length; time++) {
    window += values[time + half];
    const trend = (period % 2 ? window : window - (values[time - half] + values[time + half]) / 2) / period;
    departures[time % period].push(multiplies ? values[time] / trend : values[time] - trend);
    window -= values[time - half];
  }
  const indices = departures.map(mean);
  const centre = mean(indices);
  return indices.map((index) => (multiplies ? index / centre : index - centre));
}

export const withoutSeason = (values: Float64Array, season: number[], multiplies: boolean) =>
  values.map((value, time) =>
    multiplies ? value / season[time % season.length] : value - season[time % season.length],
  );
