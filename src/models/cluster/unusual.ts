import { mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { numberColumn, type Column } from "../../runtime/column";
import { argMax } from "../../runtime/predict";
import { centresOf, squaredToCentre } from "./points";
import type { Space } from "./space";

/** Whether a cluster is large enough to be a real kind of row, and not just a few outliers. */
export const isSizeable = (size: number, rows: number) => size >= Math.max(2, 0.01 * rows);

/** Each row's distance to the nearest centre of a sizeable cluster, over the mean of those, and the column that adds most. */
export function unusualness(space: Space, labels: Int32Array, count: number): Column[] {
  const { rows, width, values, gaps, axes, features } = space;
  const { centres, sizes } = centresOf(space, labels, count);
  const sizeable = range(count).filter((cluster) => isSizeable(sizes[cluster], rows));
  const usual = sizeable.length > 0 ? sizeable : range(count);
  const distances = new Float64Array(rows);
  const codes = new Int32Array(rows);
  const parts = new Float64Array(features.length);
  for (let row = 0; row < rows; row++) {
    let least = Infinity;
    let nearest = 0;
    for (const centre of usual) {
      const squares = squaredToCentre(space, row, centres, centre);
      if (squares >= least) continue;
      least = squares;
      nearest = centre;
    }
    parts.fill(0);
    for (let at = 0; at < width; at++)
      if (!gaps[row]?.includes(at))
        parts[axes[at].feature] += (values[row * width + at] - centres[nearest * width + at]) ** 2;
    const isOff = least > 1e-12;
    distances[row] = isOff ? Math.sqrt(least) : 0;
    codes[row] = isOff ? argMax(parts, 0, parts.length) : -1;
  }
  const typical = mean(distances) || 1;
  return [
    numberColumn(
      "unusualness",
      distances.map((distance) => distance / typical),
    ),
    { name: "unusual_in", type: "text", codes, levels: features.map(({ name }) => name) },
  ];
}
