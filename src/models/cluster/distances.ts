import { sum } from "../../numeric/summary";
import { momentsOf, squaredDistance, type Points } from "./points";

/** Between every two of `rows` points, as a full matrix. */
export interface Distances {
  rows: number;
  values: Float32Array;
}

/** Two rows are compared where both have values, and that is scaled up by the share of the variance that it covers. */
export function distancesOf(points: Points): Distances {
  const { rows, width, values, gaps } = points;
  const { variances } = momentsOf(points);
  const whole = sum(variances);
  const matrix = new Float32Array(rows * rows);
  for (let a = 0; a < rows; a++) {
    for (let b = 0; b < a; b++) {
      let squares = squaredDistance(values, a * width, values, b * width, width);
      if (gaps[a] || gaps[b]) {
        let [known, covered] = [squares, whole];
        for (const at of gaps[a] ?? []) {
          known -= values[b * width + at] ** 2;
          covered -= variances[at];
        }
        for (const at of gaps[b] ?? []) {
          known -= values[a * width + at] ** 2;
          if (!gaps[a]?.includes(at)) covered -= variances[at];
        }
        // If the two rows have no column in common, the distance with means in place of the missing values is kept.
        if (covered > 1e-9 * whole) squares = (Math.max(0, known) * whole) / covered;
      }
      matrix[a * rows + b] = matrix[b * rows + a] = Math.sqrt(squares);
    }
  }
  return { rows, values: matrix };
}

/**
 * Each row's (b − a) / max(a, b), where a is its mean distance to its own cluster and b that to the nearest other
 * (Rousseeuw, 1987). It is 0 for a row that is alone, and where there is no other cluster.
 */
export function silhouettes({ rows, values }: Distances, labels: Int32Array, count: number): Float64Array {
  const sizes = new Int32Array(count);
  for (const label of labels) sizes[label]++;
  const totals = new Float64Array(count);
  return new Float64Array(rows).map((_, row) => {
    totals.fill(0);
    for (let other = 0; other < rows; other++) totals[labels[other]] += values[row * rows + other];
    const own = labels[row];
    let b = Infinity;
    for (let label = 0; label < count; label++)
      if (label !== own && sizes[label] > 0) b = Math.min(b, totals[label] / sizes[label]);
    const a = totals[own] / (sizes[own] - 1);
    return (b - a) / Math.max(a, b) || 0;
  });
}
