/** A constant or a line, fitted with tricube weights to the `span` values nearest `centre`, and read at `time`. */
export function loessAt(
  values: Float64Array,
  span: number,
  degree: 0 | 1,
  time: number,
  centre = time,
): number {
  const count = values.length;
  const left = Math.max(0, Math.min(centre - (span - 1) / 2, count - span));
  const right = Math.min(count, left + span) - 1;
  const radius = Math.max(time - left, right - time) + Math.max(0, Math.floor((span - count) / 2));
  let [total, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
  for (let at = left; at <= right; at++) {
    const x = at - time;
    const weight = (1 - Math.abs(x / radius) ** 3) ** 3;
    total += weight;
    sumX += weight * x;
    sumY += weight * values[at];
    sumXX += weight * x * x;
    sumXY += weight * x * values[at];
  }
  const [meanX, meanY] = [sumX / total, sumY / total];
  const variance = sumXX / total - meanX ** 2;
  const flat = degree === 0 || variance < 1e-9;
  return flat ? meanY : meanY - (meanX * (sumXY / total - meanX * meanY)) / variance;
}

/** Loess over an odd `span`. It is computed every tenth of a span, and joined by straight lines. */
export function loess(values: Float64Array, span: number, degree: 0 | 1): Float64Array {
  const smooth = values.slice();
  const last = values.length - 1;
  if (last < 1) return smooth;
  const jump = Math.min(last, Math.ceil(span / 10));
  smooth[0] = loessAt(values, span, degree, 0);
  for (let from = 0; from < last; from += jump) {
    const to = Math.min(last, from + jump);
    smooth[to] = loessAt(values, span, degree, to);
    for (let at = from + 1; at < to; at++)
      smooth[at] = smooth[from] + ((smooth[to] - smooth[from]) * (at - from)) / (to - from);
  }
  return smooth;
}
