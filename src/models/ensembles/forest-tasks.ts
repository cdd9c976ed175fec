import { Random } from "../../numeric/random";
import type { Tree } from "../../runtime/trees/format";
import type { TaskKind } from "../tasks";
import { classShares, flatten, rounded, type LeafAmounts, type TreeNode } from "../trees/node";
import type { Binned } from "./binned";
import { cartGrower, type CartData, type CartLimits } from "./cart";

export interface ForestJob extends CartData {
  columns: Binned[];
  limits: CartLimits;
  bootstrap: boolean;
  seed: number;
  /** The rows on which trees that did not see them are tried. */
  judged: Int32Array;
}

export interface ForestTree {
  tree: Tree;
  /** Whether it ran into the limit on leaves. */
  capped: boolean;
  /** Its prediction for each judged row that it did not see, and NaN for the others. */
  votes: Float32Array;
}

function leafOf(node: TreeNode, columns: Binned[], row: number): TreeNode {
  while (node.split) {
    const { feature, rule, fallback, children } = node.split;
    const { codes, cuts } = columns[feature];
    const code = codes[row];
    if (!cuts) node = children[fallback ^ Number((rule as number[]).includes(code))];
    else
      node =
        children[code === 0 ? fallback : Number((cuts[code - 1] ?? Number.MAX_VALUE) > (rule as number))];
  }
  return node;
}

/** A share is never rounded to nothing, so no leaf is left empty. */
const shortShare = (share: number) => Math.max(1, Math.round(share * 1e4)) / 1e4;

/** Grows a forest's tree, given its number. */
export const forestTasks: TaskKind<ForestJob, number, ForestTree> = (job) => {
  const { columns, y, width, limits, bootstrap, seed, judged } = job;
  const grow = cartGrower(job, limits);
  const counts = new Int32Array(y.length);
  const amountsOf: LeafAmounts = (leaf) =>
    width > 1 ? classShares(leaf, shortShare) : [0, rounded(leaf.totals[0] / leaf.rows)];
  return async (index) => {
    const random = new Random(seed, "forest", index);
    counts.fill(bootstrap ? 0 : 1);
    if (bootstrap) for (let draw = 0; draw < counts.length; draw++) counts[random.below(counts.length)]++;
    const { root, capped } = await grow(counts, random, async () => true);
    const votes = new Float32Array(judged.length).map((_, at) => {
      const row = judged[at];
      if (counts[row] > 0) return NaN;
      const { totals, rows } = leafOf(root, columns, row);
      return totals[width > 1 ? y[row] : 0] / rows;
    });
    return { tree: flatten(root, amountsOf), capped, votes };
  };
};
