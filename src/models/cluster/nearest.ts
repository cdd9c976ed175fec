import type { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import { argMax } from "../../runtime/predict";
import { kmeans } from "./kmeans";
import { squaredToCentre, type Points } from "./points";

const CELLS = 50;
const CELLS_SEARCHED = 3;

/** For each row, the nearest of the `sampled` points, or nearly: only those in the cells around it are looked at. */
export function nearestSampled(points: Points, sampled: Points, random: Random): Int32Array {
  const { count, centres, labels } = kmeans(sampled, CELLS, 1, random);
  const members = Array.from({ length: count }, (_, cell) =>
    indicesWhere(sampled.rows, (row) => labels[row] === cell),
  );
  const nearness = new Float64Array(count);
  return new Int32Array(points.rows).map((_, row) => {
    for (let cell = 0; cell < count; cell++) nearness[cell] = -squaredToCentre(points, row, centres, cell);
    let least = Infinity;
    let nearest = 0;
    for (let searched = 0; searched < CELLS_SEARCHED; searched++) {
      const cell = argMax(nearness, 0, count);
      nearness[cell] = -Infinity;
      const own = members[cell];
      for (let at = 0; at < own.length; at++) {
        const squares = squaredToCentre(points, row, sampled.values, own[at]);
        if (squares >= least) continue;
        least = squares;
        nearest = own[at];
      }
    }
    return nearest;
  });
}
