import { binCounts } from "./layers/bins";
import type { DataFacts } from "./layers/kind";
import type { Layout } from "./layout";
import type { Matrix, State } from "./task";
import { usedLayers, weightKey } from "./weights";

/** More rows than this would hardly move a quantile. */
const MAX_ROWS = 50_000;

/**
 * `count` + 1 rising edges at the quantiles of `sorted`. A value that fills several bins takes just one edge, and the
 * values above it share the rest.
 */
export function quantileEdges(sorted: Float32Array, count: number): number[] {
  const starts = [...sorted.keys()].filter((at) => at === 0 || sorted[at] > sorted[at - 1]);
  const edges = [sorted[0]];
  for (let left = count, at = 0; left > 0 && at < starts.length - 1; left--) {
    const from = starts[at + 1] - 1;
    const wanted = from + (sorted.length - 1 - from) / left;
    // Each later bin needs a value of its own.
    do at++;
    while (at < starts.length - left && starts[at + 1] <= wanted);
    edges.push(sorted[starts[at]]);
  }
  // These rows may lack values that the table has. The bins for those lie above all rows, and stay flat.
  while (edges.length <= count) edges.push(edges.at(-1)! + Math.max(1, Math.abs(edges.at(-1)!) / 1024));
  return edges;
}

/** The fixed weights of the net's Bins layers, from `rows` of the inputs. `places` has the input of each number. */
export function fitBins(
  layout: Layout,
  facts: DataFacts,
  places: number[],
  x: Matrix,
  rows: Int32Array,
): State {
  const length = Math.min(rows.length, MAX_ROWS);
  const sortedAt = (place: number) =>
    new Float32Array(length)
      .map((_, at) => x.values[rows[Math.floor((at * rows.length) / length)] * x.width + place])
      .sort();
  const state: State = {};
  for (const { layer, weights } of usedLayers(layout)) {
    if (layer.kind !== "bins") continue;
    const ramps = binCounts(layer.bins, facts).flatMap((count, number) => {
      const source = places[number];
      const edges = count > 0 ? quantileEdges(sortedAt(source), count) : [];
      return edges.slice(1).map((high, at): Record<string, number> => ({ source, low: edges[at], high }));
    });
    for (const name of Object.keys(weights))
      state[weightKey(layer.name, name)] = Float32Array.from(ramps, (ramp) => ramp[name]);
  }
  return state;
}
