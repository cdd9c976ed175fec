import type { Fork, Tree } from "./format";

const known = new WeakMap<Tree, Float64Array>();

export const branchCount = (rule: Tree["value"][0]) => (rule as Fork).shares?.length ?? 2;

/** The training rows that reached each node, if the tree holds its leaves'. */
export function nodeCovers(tree: Tree): Float64Array | undefined {
  const { test, next, value, cover } = tree;
  if (!cover || known.has(tree)) return known.get(tree);
  const covers = new Float64Array(test.length);
  for (let node = test.length - 1, leaf = cover.length; node >= 0; node--) {
    if (test[node] < 0) covers[node] = cover[--leaf];
    else for (let branch = branchCount(value[node]); branch--;) covers[node] += covers[next[node] + branch];
  }
  known.set(tree, covers);
  return covers;
}
