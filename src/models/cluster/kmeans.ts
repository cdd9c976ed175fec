import type { Random } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import { centresOf, rowOf, squaredDistance, squaredToCentre, type Points } from "./points";

const MAX_ITERATIONS = 300;
/** The centres have settled when their squared moves add up to less. Inputs have variances of about 1. */
const TOLERANCE = 1e-4;

export interface KMeans {
  count: number;
  centres: Float64Array;
  labels: Int32Array;
  /** The sum of squared distances to the centres. */
  inertia: number;
}

/** Greedy k-means++ (Arthur and Vassilvitskii, 2007). It gives fewer centres if there are fewer different points. */
function seedCentres(points: Points, count: number, random: Random) {
  const { rows, width, values } = points;
  const chosen = [random.below(rows)];
  const withCentre = (row: number, before?: Float64Array) => {
    const after = new Float64Array(rows);
    for (let at = 0; at < rows; at++) {
      const squares = squaredToCentre(points, at, values, row);
      after[at] = before && before[at] < squares ? before[at] : squares;
    }
    return { row, nearest: after, total: sum(after) };
  };
  let state = withCentre(chosen[0]);
  while (chosen.length < count && state.total > 1e-12) {
    const { nearest, total } = state;
    const trials = Array.from({ length: 2 + Math.floor(Math.log(count)) }, () => {
      let row = 0;
      for (let left = random.uniform() * total; row < rows - 1 && (left -= nearest[row]) >= 0;) row++;
      return withCentre(row, nearest);
    });
    state = trials.reduce((best, trial) => (trial.total < best.total ? trial : best));
    chosen.push(state.row);
  }
  const centres = new Float64Array(chosen.length * width);
  chosen.forEach((row, at) => centres.set(rowOf(points, row), at * width));
  return { centres, count: chosen.length };
}

/** Lloyd's iterations. Hamerly's bounds (2010) skip the rows whose nearest centre cannot have changed. */
export function refine(points: Points, start: Pick<KMeans, "centres" | "count">): KMeans {
  const { rows, width } = points;
  const { count } = start;
  let { centres } = start;
  const labels = new Int32Array(rows);
  const [upper, lower] = [new Float64Array(rows).fill(Infinity), new Float64Array(rows)];

  function assign() {
    for (let row = 0; row < rows; row++) {
      if (upper[row] < lower[row]) continue;
      upper[row] = Math.sqrt(squaredToCentre(points, row, centres, labels[row]));
      if (upper[row] < lower[row]) continue;
      let best = Infinity;
      let second = Infinity;
      for (let centre = 0; centre < count; centre++) {
        const squares = squaredToCentre(points, row, centres, centre);
        if (squares < best) {
          second = best;
          best = squares;
          labels[row] = centre;
        } else if (squares < second) second = squares;
      }
      upper[row] = Math.sqrt(best);
      lower[row] = Math.sqrt(second);
    }
  }

  assign();
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const { centres: next, sizes } = centresOf(points, labels, count);
    const moves = new Float64Array(count).map((_, centre) => {
      if (sizes[centre] === 0) next.set(rowOf({ values: centres, width }, centre), centre * width);
      return Math.sqrt(squaredDistance(centres, centre * width, next, centre * width, width));
    });
    centres = next;
    const furthest = Math.max(...moves);
    for (let row = 0; row < rows; row++) {
      upper[row] += moves[labels[row]];
      lower[row] -= furthest;
    }
    assign();
    if (sum(moves.map((move) => move * move)) < TOLERANCE) break;
  }
  let inertia = 0;
  for (let row = 0; row < rows; row++) inertia += squaredToCentre(points, row, centres, labels[row]);
  return { count, centres, labels, inertia };
}

/** The best of several starts. */
export function kmeans(points: Points, count: number, starts: number, random: Random): KMeans {
  const fits = Array.from({ length: starts }, () => refine(points, seedCentres(points, count, random)));
  return fits.reduce((best, fit) => (fit.inertia < best.inertia ? fit : best));
}
