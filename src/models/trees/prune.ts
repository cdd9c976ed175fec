import { normalQuantile } from "../../numeric/distributions";
import { sum } from "../../numeric/summary";
import { breadthFirst, type TreeNode } from "./node";

const endsInLeaves = ({ split }: TreeNode) => split?.children.every((child) => !child.split) ?? false;

/** Prunes splits that gain nothing or less than `leastGain`, and then the `count` weakest, always from the leaves up. */
export function pruneByGain(root: TreeNode, leastGain: number, count: number) {
  const nodes = breadthFirst(root);
  const parents = new Map(
    nodes.flatMap((node) => node.split?.children.map((child) => [child, node] as const) ?? []),
  );
  for (const node of nodes.toReversed())
    if (endsInLeaves(node) && node.split!.gain < Math.max(leastGain, 1e-12)) delete node.split;
  const candidates = nodes.filter(endsInLeaves);
  for (let pruned = 0; pruned < count && candidates.length > 0; pruned++) {
    const weakest = candidates.sort((a, b) => b.split!.gain - a.split!.gain).pop()!;
    delete weakest.split;
    const parent = parents.get(weakest);
    if (parent && endsInLeaves(parent)) candidates.push(parent);
  }
}

/**
 * The errors to expect of a leaf that gets `errors` of its `rows` wrong: the upper confidence limit of the binomial
 * (Quinlan 1993, chapter 4). It is exact for no errors, Wilson's with a continuity correction from one, and linear between.
 */
export function pessimisticErrors(rows: number, errors: number, confidence: number): number {
  if (errors < 1) {
    const none = rows * (1 - confidence ** (1 / rows));
    return none + errors * (pessimisticErrors(rows, 1, confidence) - none);
  }
  if (errors + 0.5 >= rows) return rows;
  const z = normalQuantile(1 - confidence);
  const e = errors + 0.5;
  return (rows * (e + (z * z) / 2 + z * Math.sqrt(e * (1 - e / rows) + (z * z) / 4))) / (rows + z * z);
}

/** From the leaves up, makes a leaf of each subtree whose leaves' `cost` is not lower by more than `margin`. */
export function pruneByErrors(
  root: TreeNode,
  cost: (rows: number, errors: number) => number,
  margin: number,
) {
  const costs = new Map<TreeNode, number>();
  for (const node of breadthFirst(root).reverse()) {
    const asLeaf = cost(node.rows, node.rows - Math.max(...node.totals));
    const asTree = node.split ? sum(node.split.children.map((child) => costs.get(child)!)) : Infinity;
    if (asLeaf <= asTree + margin) delete node.split;
    costs.set(node, node.split ? asTree : asLeaf);
  }
}
