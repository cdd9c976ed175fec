import { range } from "../../numeric/vectors";
import type { Distances } from "./distances";
import type { ClusterSettings } from "./settings";
import type { Merge } from "./types";

type Update = (toA: number, toB: number, between: number, a: number, b: number, other: number) => number;

/** Lance and Williams' distance from another group to the union of groups of sizes `a` and `b`. */
const LINKAGES: Record<ClusterSettings["linkage"], Update> = {
  ward: (toA, toB, between, a, b, other) =>
    Math.sqrt(((a + other) * toA ** 2 + (b + other) * toB ** 2 - other * between ** 2) / (a + b + other)),
  average: (toA, toB, _, a, b) => (a * toA + b * toB) / (a + b),
  complete: (toA, toB) => Math.max(toA, toB),
  single: (toA, toB) => Math.min(toA, toB),
};

/** Agglomerates by the nearest-neighbour chain (Müllner, 2011). The merges come lowest first. */
export function buildTree({ rows, values }: Distances, linkage: ClusterSettings["linkage"]): Merge[] {
  const matrix = values.slice();
  const update = LINKAGES[linkage];
  const sizes = new Int32Array(rows).fill(1);
  const heights = new Float64Array(rows);
  const joined: { a: number; b: number; height: number }[] = [];
  const chain: number[] = [];
  while (joined.length < rows - 1) {
    if (chain.length === 0) chain.push(sizes.findIndex(Boolean));
    const a = chain.at(-1)!;
    // On a tie the chain must turn back, or it could go round for ever.
    let b = chain.at(-2) ?? -1;
    let between = b < 0 ? Infinity : matrix[a * rows + b];
    for (let other = 0; other < rows; other++) {
      if (sizes[other] === 0 || other === a || matrix[a * rows + other] >= between) continue;
      between = matrix[a * rows + other];
      b = other;
    }
    if (b !== chain.at(-2)) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    for (let other = 0; other < rows; other++) {
      if (sizes[other] === 0 || other === a || other === b) continue;
      const to = update(
        matrix[a * rows + other],
        matrix[b * rows + other],
        between,
        sizes[a],
        sizes[b],
        sizes[other],
      );
      matrix[b * rows + other] = matrix[other * rows + b] = to;
    }
    sizes[b] += sizes[a];
    sizes[a] = 0;
    // Rounding must not put a merge below those that it is made of.
    heights[b] = Math.max(between, heights[a], heights[b]);
    joined.push({ a, b, height: heights[b] });
  }

  const nodeOf = range(rows);
  const merges: Merge[] = [];
  const sizeOf = (node: number) => (node < rows ? 1 : merges[node - rows].size);
  for (const { a, b, height } of joined.sort((first, second) => first.height - second.height)) {
    const [left, right] = [nodeOf[a], nodeOf[b]].sort((first, second) => first - second);
    nodeOf[b] = rows + merges.length;
    merges.push({ left, right, height, size: sizeOf(left) + sizeOf(right) });
  }
  return merges;
}

/** The clusters that are left when the last merges are undone. Equal rows are never parted, so there may be fewer. */
export function cutTree(merges: Merge[], wanted: number) {
  const rows = merges.length + 1;
  const labels = new Int32Array(2 * rows - 1);
  let count = 1;
  for (let at = merges.length - 1; at >= 0; at--) {
    const { left, right, height } = merges[at];
    labels[left] = labels[rows + at];
    labels[right] = count < wanted && height > 0 ? count++ : labels[left];
  }
  return { count, labels: labels.slice(0, rows) };
}
