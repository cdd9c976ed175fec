/** Mean and population standard deviation of the finite values at `rows`. */
export function momentsAt(values: ArrayLike<number>, rows: Int32Array) {
  let count = 0;
  let mean = 0;
  let squares = 0;
  for (let index = 0; index < rows.length; index++) {
    const value = values[rows[index]];
    if (!Number.isFinite(value)) continue;
    // Welford's update stays accurate when the spread is small beside the mean.
    const step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }
  return { count, mean, deviation: count > 0 ? Math.sqrt(squares / count) : 0 };
}

/** The indices below `length` that pass `keep`. */
export function indicesWhere(length: number, keep: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (keep(index)) indices[count++] = index;
  return count === length ? indices : indices.slice(0, count);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** NaN when there are no values. */
export const mean = (values: ArrayLike<number>) => sum(values) / values.length;

/** Interpolates between the sorted values, as R does by default. NaN when there are none. */
export function quantileOf(values: ArrayLike<number>, p: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = p * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export const median = (values: ArrayLike<number>) => quantileOf(values, 0.5);

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);
