import { UMAP } from "umap-js";
import { Random } from "../../numeric/random";
import { range } from "../../numeric/vectors";
import type { Distances } from "./distances";

const NEIGHBOURS = 15;
const EPOCHS = 200;

/** The last map is cached, because it is the slowest part and does not change with the number of clusters. */
let last: { key: string; places: number[][] } | undefined;

/** Lays rows out so that neighbours stay together (McInnes, Healy and Melville, 2018). */
export function umapOf({ rows, values }: Distances, seed: number) {
  const count = Math.min(NEIGHBOURS, rows - 1);
  const neighbours = range(rows).map((row) => {
    const from = values.subarray(row * rows, (row + 1) * rows);
    const reach = from.toSorted()[count - 1];
    // The library takes each row to be its own first neighbour. Among equals, each row starts from its own place.
    const near = range(rows, row)
      .map((other) => other % rows)
      .filter((other) => from[other] <= reach);
    return near.sort((a, b) => from[a] - from[b]).slice(0, count);
  });
  const lengths = neighbours.map((near, row) => near.map((other) => values[row * rows + other]));
  const key = JSON.stringify([seed, neighbours, lengths]);
  if (last?.key !== key) {
    const random = new Random(seed, "umap");
    const umap = new UMAP({ nNeighbors: count, nEpochs: EPOCHS, random: () => random.uniform() });
    umap.setPrecomputedKNN(neighbours, lengths);
    // Once the neighbours are given, the library uses the data only to count the rows, so dummy rows will do.
    last = { key, places: umap.fit(range(rows).map(() => [0])) };
  }
  const { places } = last;
  return { x: Float64Array.from(places, ([x]) => x), y: Float64Array.from(places, ([, y]) => y) };
}
