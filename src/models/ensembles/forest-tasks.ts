import { Random } from "../../numeric/random";
import type { Tree } from "../../runtime/trees/format";
import type { TaskKind } from "../tasks";
import { classShares, flatten, rounded, type LeafAmounts } from "../trees/node";
import { cartGrower, type CartData } from "./cart";
import type { TreeSettings } from "./tree";

export interface ForestJob extends CartData {
  settings: TreeSettings;
  /** How many inputs a split chooses among. */
  tried: number;
  bootstrap: boolean;
  seed: number;
}

export interface ForestTree {
  tree: Tree;
  /** Whether it ran into the limit on leaves. */
  capped: boolean;
}

/** Grows a forest's tree, given its number. */
export const forestTasks: TaskKind<ForestJob, number, ForestTree> = (job) => {
  const { y, width, settings, tried, bootstrap, seed } = job;
  const grow = cartGrower(job, settings, tried);
  const counts = new Int32Array(y.length);
  const amountsOf: LeafAmounts = (leaf) =>
    width > 1 ? classShares(leaf, rounded) : [0, rounded(leaf.totals[0] / leaf.rows)];
  return async (index) => {
    const random = new Random(seed, "forest", index);
    counts.fill(bootstrap ? 0 : 1);
    if (bootstrap) for (let draw = 0; draw < counts.length; draw++) counts[random.below(counts.length)]++;
    const { root, capped } = await grow(counts, random, async () => true);
    return { tree: flatten(root, amountsOf), capped };
  };
};
