import type { SplitRule, Tree } from "../../runtime/trees/format";

export interface NodeSplit {
  feature: number;
  rule: SplitRule;
  /** The branch for missing values and unknown categories, unless the rule is a fork. */
  fallback: number;
  /** Whether training rows with a missing number took the fallback. */
  sawMissing?: boolean;
  gain: number;
  children: TreeNode[];
}

/** A tree while it is grown, pruned and described. */
export interface TreeNode {
  /** The weight of the training rows that reach it. */
  rows: number;
  /** The weight of each class, or the sum of a numeric target. */
  totals: number[];
  split?: NodeSplit;
}

/** Parents come before their children, so the reverse is bottom-up. */
export function breadthFirst(root: TreeNode): TreeNode[] {
  const nodes = [root];
  for (const { split } of nodes) if (split) nodes.push(...split.children);
  return nodes;
}

/** Outputs and their amounts, alternating. */
export type LeafAmounts = (leaf: TreeNode) => number[];

export function flatten(root: TreeNode, amountsOf: LeafAmounts): Tree {
  const tree: Required<Tree> = { test: [], next: [], value: [], cover: [] };
  let free = 1;
  for (const node of breadthFirst(root)) {
    const { split } = node;
    if (split) {
      tree.test.push(2 * split.feature + split.fallback);
      tree.next.push(free);
      tree.value.push(split.rule);
      free += split.children.length;
    } else {
      const amounts = amountsOf(node);
      tree.cover.push(Number.isInteger(node.rows) ? node.rows : Number(node.rows.toPrecision(5)));
      tree.test.push(-1);
      tree.next.push(amounts.length === 2 ? amounts[0] : 0);
      tree.value.push(amounts.length === 2 ? amounts[1] : amounts);
    }
  }
  return tree;
}

export function classShares({ rows, totals }: TreeNode, round = (share: number) => share): number[] {
  const amounts: number[] = [];
  totals.forEach((total, label) => total > 0 && amounts.push(label, round(total / rows)));
  return amounts;
}

/** Rounds an amount on a scale of about 1, to keep model files small. Adding 0 turns -0, which JSON lacks, into 0. */
export const rounded = (amount: number) => Math.round(amount * 1e7) / 1e7 + 0;
