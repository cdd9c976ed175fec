import { MISSING, UNKNOWN, type Fork, type Tree, type TreesPredictor } from "../../runtime/trees/format";
import { branchAt, sharesAt } from "../../runtime/trees/trees";
import { add, among, and, atLeast, choose, equal, greater, multiply, or, total, type Expr } from "./expr";
import { exp, links, toShares } from "./functions";
import type { Input } from "./inputs";
import { amountAt, codesOf, comparedCut, comparedValue } from "./splits";
import { walkedSums } from "./walk";

/** Up to so many splits in all, trees are written out as choices, which people can read. More are slow to plan. */
const MAX_WRITTEN_SPLITS = 200;

/** For each branch, whether a row takes it; and whether the row fits none. They are functions, so that no test is shared. */
function testsAt(tree: Tree, node: number, input: Input): { takes(branch: number): Expr; fitsNone(): Expr } {
  const { cuts } = tree.value[node] as Fork;
  const x = comparedValue(input);
  if (cuts) {
    const edges = [MISSING, ...cuts.map((cut) => comparedCut(input, cut))];
    return {
      takes: (branch) =>
        and(greater(x, edges[branch]), branch < cuts.length ? atLeast(edges[branch + 1], x) : 1),
      fitsNone: () => equal(x, MISSING),
    };
  }
  const codes = codesOf(input);
  const branches = codes.map((code) => branchAt(tree, node, code));
  const takes = (branch: number) =>
    among(
      x,
      codes.filter((_, at) => branches[at] === branch),
    );
  return { takes, fitsNone: () => takes(-1) };
}

function writtenTree(tree: Tree, inputs: Input[], output: number, node = 0): Expr {
  if (tree.test[node] < 0) return amountAt(tree, node, output);
  const input = inputs[tree.test[node] >> 1];
  const rule = tree.value[node];
  const child = (branch: number) => writtenTree(tree, inputs, output, tree.next[node] + branch);
  if (typeof rule === "number") {
    const x = comparedValue(input);
    const isAbove = greater(x, comparedCut(input, rule));
    return choose(tree.test[node] & 1 ? or(isAbove, equal(x, MISSING)) : isAbove, child(1), child(0));
  }
  const { takes, fitsNone } = testsAt(tree, node, input);
  if (Array.isArray(rule) && branchAt(tree, node, UNKNOWN) >= 0) return choose(takes(1), child(1), child(0));
  // Each branch is written once, and weighed by its share if the row is divided.
  return total(
    sharesAt(tree, node).map((share, branch) => {
      const below = child(branch);
      if (below === 0) return 0;
      return choose(or(takes(branch), fitsNone()), multiply(choose(fitsNone(), share, 1), below), 0);
    }),
  );
}

const isFork = (rule: Tree["value"][0]) => typeof rule === "object" && !Array.isArray(rule);

/** `copies` is the number of such predictors that the model holds. */
export function treeOutputs({ base, link, trees }: TreesPredictor, inputs: Input[], copies = 1): Expr[] {
  const splits = trees.reduce((count, { test }) => count + test.filter((each) => each >= 0).length, 0);
  const isWritten =
    splits * copies * (link === "shares" ? base.length : 1) <= MAX_WRITTEN_SPLITS ||
    trees.some(({ value }) => value.some(isFork));
  const added = isWritten
    ? base.map((_, output) => total(trees.map((tree) => writtenTree(tree, inputs, output))))
    : walkedSums(trees, inputs, base.length);
  const sums = base.map((start, output) => add(start, added[output]));
  if (link === "softmax") return links.softmax(sums);
  if (link === "exp") return [exp(sums[0]), ...sums.slice(1)];
  return link === "shares" ? toShares(sums) : sums;
}
