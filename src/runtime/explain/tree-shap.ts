import { branchCount, nodeCovers } from "../trees/cover";
import type { Tree, TreesPredictor } from "../trees/format";
import { branchAt, sharesAt } from "../trees/trees";
import type { Splitter } from "./format";

/** Enough to be exact where a path tests up to twice as many columns, and very nearly so beyond. */
const MAX_POINTS = 6;

/** Gauss-Legendre points on [0, 1] and their weights, by Newton's method. */
function quadrature(count: number) {
  const weights = new Float64Array(count);
  const points = weights.map((_, at) => {
    let x = Math.cos((Math.PI * (at + 0.75)) / (count + 0.5));
    for (let round = 0; round < 8; round++) {
      let [last, before] = [1, 0];
      for (let n = 1; n <= count; n++)
        [last, before] = [((2 * n - 1) * x * last - (n - 1) * before) / n, last];
      const slope = (count * (x * last - before)) / (x * x - 1);
      weights[at] = 1 / ((1 - x * x) * slope * slope);
      x -= last / slope;
    }
    return (1 + x) / 2;
  });
  return { points, weights };
}

/**
 * Path-dependent TreeSHAP (Lundberg et al., 2020), in one pass over each tree. Let cⱼ be the share of the training rows
 * that pass a path's tests of column j, and rⱼ the row's own share over that. The path's leaf v then gives column i
 * v ∫₀¹ (rᵢ − 1) / fᵢ · ∏ⱼ cⱼ fⱼ dt, where fⱼ = 1 + (rⱼ − 1) t. That is a polynomial, so a few points integrate it.
 * With a `budget`, the first trees stand for all, which suits a forest only.
 */
export function treeSplitter(
  { base: start, trees }: TreesPredictor,
  owners: number[],
  budget = Infinity,
): Splitter {
  const base = Float64Array.from(start);
  const ratios = new Float64Array(owners.at(-1)! + 1).fill(1);
  const rules = Array.from({ length: MAX_POINTS + 1 }, (_, count) => quadrature(count));
  let [deepest, cost] = [0, 0];
  const prepared = trees.map((tree) => {
    const covers = nodeCovers(tree)!;
    const shares = new Float64Array(covers.length);
    let columns = 0;
    function survey(node: number, reach: number, path: number[]) {
      const [value, first] = [tree.value[node], tree.next[node]];
      if (tree.test[node] < 0) {
        const amounts = (typeof value === "number" ? [first, value] : value) as number[];
        for (let at = 0; at < amounts.length; at += 2) base[amounts[at]] += reach * amounts[at + 1];
        deepest = Math.max(deepest, path.length);
        columns = Math.max(columns, new Set(path).size);
        return;
      }
      const branches = branchCount(value);
      for (let child = first; child < first + branches; child++) {
        shares[child] = covers[node] > 0 ? covers[child] / covers[node] || 1e-12 : 1 / branches;
        survey(child, reach * shares[child], [...path, owners[tree.test[node] >> 1]]);
      }
    }
    survey(0, 1, []);
    const count = Math.min(MAX_POINTS, Math.ceil(columns / 2));
    cost += shares.length * (15 + 5 * count);
    return { tree, shares, ...rules[count] };
  });

  const used = prepared.slice(0, Math.ceil(trees.length * Math.min(1, budget / cost)));
  const usedShare = used.length / trees.length;

  // For each depth and point: the product so far, its sum over the leaves below, and what the last test's column gains.
  const [products, sums, gains] = [0, 1, 2].map(() => new Float64Array((deepest + 1) * MAX_POINTS));
  products.fill(1 / usedShare);

  function split(inputs: Float64Array, slopes: Float64Array, into: Float64Array) {
    function amountAt({ value, next }: Tree, leaf: number) {
      const amounts = value[leaf] as number | number[];
      if (typeof amounts === "number") return slopes[next[leaf]] * amounts;
      let amount = 0;
      for (let at = 0; at < amounts.length; at += 2) amount += slopes[amounts[at]] * amounts[at + 1];
      return amount;
    }

    function visit(own: (typeof prepared)[0], node: number, at: number) {
      const { tree, shares, points, weights } = own;
      const count = points.length;
      const input = tree.test[node] >> 1;
      const column = owners[input];
      const old = ratios[column];
      const taken = branchAt(tree, node, inputs[input]);
      const below = at + MAX_POINTS;
      for (let point = 0; point < count; point++) sums[at + point] = 0;
      for (let branch = branchCount(tree.value[node]); branch--;) {
        const child = tree.next[node] + branch;
        const share = shares[child];
        const ratio = (old * (taken < 0 ? sharesAt(tree, node)[branch] : +(branch === taken))) / share;
        const isLeaf = tree.test[child] < 0;
        const scale = isLeaf ? share * amountAt(tree, child) : share;
        // A leaf's product is its sum.
        const written = isLeaf ? sums : products;
        for (let point = 0; point < count; point++) {
          const factor = 1 + (ratio - 1) * points[point];
          const inverse = 1 / (factor * (1 + (old - 1) * points[point]));
          written[below + point] = products[at + point] * scale * factor * factor * inverse;
          gains[below + point] = weights[point] * inverse;
        }
        ratios[column] = ratio;
        if (!isLeaf) visit(own, child, below);
        let gain = 0;
        for (let point = 0; point < count; point++) {
          sums[at + point] += sums[below + point];
          gain += sums[below + point] * gains[below + point];
        }
        into[column] += gain * (ratio - old);
      }
      ratios[column] = old;
    }
    for (const own of used) if (own.tree.test[0] >= 0) visit(own, 0, 0);
  }
  return { base, cost: cost * usedShare, split };
}
