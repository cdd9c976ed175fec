import { check, isIndex, isListOf, isNumbers, isObject } from "../checks";
import { softmax } from "../links";
import { nodeCovers } from "./cover";
import { MISSING, UNKNOWN, type Fork, type Tree, type TreesPredictor } from "./format";

function isTree(tree: Tree, inputs: number, outputs: number): boolean {
  if (!isObject(tree) || ![tree.test, tree.next, tree.value].every(Array.isArray)) return false;
  // Children are handed out in order, so no node has two parents and every walk ends.
  let free = 1;
  const sound = tree.test.every((test, node) => {
    const [next, value] = [tree.next[node], tree.value[node]];
    const plain = Number.isFinite(value) || isNumbers(value);
    if (test === -1) {
      const pairs = [Array.isArray(value) ? value : [next, 0]].flat();
      return (
        plain && pairs.length % 2 === 0 && pairs.every((output, at) => at % 2 || isIndex(output, outputs))
      );
    }
    if (!isIndex(test, 2 * inputs) || next !== free || next <= node) return false;
    if (plain) return (free += 2);
    const { cuts, codes, shares } = (value ?? {}) as Fork;
    if (!isNumbers(shares) || !isNumbers(cuts ?? codes)) return false;
    free += shares.length;
    return shares.length === (cuts ? cuts.length + 1 : codes!.length);
  });
  const leaves = tree.test.filter((test) => test === -1).length;
  return sound && free === tree.test.length && (tree.cover === undefined || isNumbers(tree.cover, leaves));
}

function branchOf({ cuts, codes }: Fork, x: number): number {
  if (!cuts) return codes!.indexOf(x);
  return x === MISSING ? -1 : cuts.filter((cut) => x > cut).length;
}

/** How a row that fits no branch is divided among them: as the training rows were. */
export function sharesAt(tree: Tree, node: number): number[] {
  const { shares } = tree.value[node] as Fork;
  if (shares) return shares;
  const covers = nodeCovers(tree)!;
  const first = covers[node] > 0 ? covers[tree.next[node]] / covers[node] : 0.5;
  return [first, 1 - first];
}

/** The branch that the value `x` takes at a node, or -1 if it fits none. `addTree` spells this out, which is faster. */
export function branchAt(tree: Tree, node: number, x: number): number {
  const rule = tree.value[node];
  const fallback = tree.test[node] & 1;
  if (typeof rule === "number") return x === MISSING ? fallback : +(x > rule);
  if (!Array.isArray(rule)) return branchOf(rule, x);
  return x === UNKNOWN && tree.cover ? -1 : fallback ^ +rule.includes(x);
}

function addTree(tree: Tree, inputs: Float64Array, sums: Float64Array, node = 0, weight = 1) {
  const { test, next, value } = tree;
  while (test[node] >= 0) {
    const x = inputs[test[node] >> 1];
    const fallback = test[node] & 1;
    const rule = value[node];
    const parent = node;
    node = next[node];
    if (typeof rule === "number") node += x === MISSING ? fallback : +(x > rule);
    else if (Array.isArray(rule) && (x !== UNKNOWN || !tree.cover)) node += fallback ^ +rule.includes(x);
    else {
      const branch = Array.isArray(rule) ? -1 : branchOf(rule, x);
      if (branch < 0) {
        sharesAt(tree, parent).forEach((share, each) =>
          addTree(tree, inputs, sums, node + each, weight * share),
        );
        return;
      }
      node += branch;
    }
  }
  const leaf = value[node] as number | number[];
  if (typeof leaf === "number") sums[next[node]] += weight * leaf;
  else for (let at = 0; at < leaf.length; at += 2) sums[leaf[at]] += weight * leaf[at + 1];
}

export function prepareTrees({ base, link, trees }: TreesPredictor, inputWidth: number, outputWidth: number) {
  check(
    isNumbers(base, outputWidth) &&
      ["sum", "shares", "softmax", "exp"].includes(link) &&
      isListOf(trees, (tree) => isTree(tree as Tree, inputWidth, outputWidth)) &&
      trees.length > 0,
    "its trees are incomplete",
  );
  const sums = new Float64Array(outputWidth);
  return (inputs: Float64Array) => {
    sums.set(base);
    for (const tree of trees) addTree(tree, inputs, sums);
    if (link === "softmax") softmax(sums, sums);
    if (link === "exp") sums[0] = Math.exp(sums[0]);
    if (link === "shares") {
      let total = 0;
      for (let at = 0; at < outputWidth; at++) total += sums[at];
      for (let at = 0; at < outputWidth; at++) sums[at] /= total;
    }
    return sums;
  };
}
