import { rounded, type TreeNode } from "../trees/node";
import { Frontier, partition, ruleOfCut, type Cut } from "./binary";
import type { BoostingSettings } from "./boosting";
import { accumulate, bestCut, BIN_WIDTH, LEAST_HESSIAN, type Binned, type Sums } from "./histogram";

/** A node's stretch of the training rows, and of the validation rows. */
interface Span {
  start: number;
  end: number;
  watchedStart: number;
  watchedEnd: number;
}

type Leaf = { node: TreeNode; span: Span; sums: Sums; depth: number };

function subtract(bins: Float64Array, part: Float64Array) {
  for (let at = 0; at < bins.length; at++) bins[at] -= part[at];
}

function raise(scores: Float64Array, rows: Int32Array, value: number) {
  for (let at = 0; at < rows.length; at++) scores[rows[at]] += value;
}

/** Makes a function that fits a tree to gradients. The first `trained` rows of the columns train it; the rest only follow. */
export function boostedGrower(columns: Binned[], trained: number, settings: BoostingSettings) {
  const { maxLeaves, maxDepth = Infinity, l2, learningRate } = settings;
  const minLeaf = settings.minLeaf ?? Math.max(1, Math.min(20, Math.floor(trained / 5)));
  const rows = new Int32Array(columns[0].codes.length);
  const inOrder = rows.map((_, row) => row);
  const spare = new Int32Array(rows.length);
  const ordered = new Float64Array(2 * trained);
  const branches = new Uint8Array(256);
  const length = columns.reduce((sum, { size }) => sum + BIN_WIDTH * size, 0);
  const unused: Float64Array[] = [];

  function histogramOf({ start, end }: Span, slopes: Float64Array): [Float64Array, Sums] {
    const bins = unused.pop()?.fill(0) ?? new Float64Array(length);
    const own = rows.subarray(start, end);
    let gradient = 0;
    let hessian = 0;
    for (let at = 0; at < own.length; at++) {
      gradient += ordered[2 * at] = slopes[2 * own[at]];
      hessian += ordered[2 * at + 1] = slopes[2 * own[at] + 1];
    }
    accumulate(bins, columns, own, ordered);
    return [bins, { gradient, hessian, count: own.length }];
  }

  /** Sends the rows down the cut's rule. Bins that no training row has here go where the runtime would send them. */
  function divide(span: Span, cut: Cut) {
    const { codes, cuts, size } = columns[cut.feature];
    const split = ruleOfCut(cut, branches, cuts && ((low, high) => cuts[((low + high - 1) >> 1) - 1]));
    const { rule, fallback } = split;
    branches.fill(fallback);
    if (typeof rule !== "number") for (const code of rule) branches[code] = 1 - fallback;
    else
      for (let code = 1; code < size; code++)
        branches[code] = Number((code < size - 1 ? cuts![code - 1] : Number.MAX_VALUE) > rule);
    const middle = partition(rows, span.start, span.end, codes, branches, spare);
    const watched = partition(rows, span.watchedStart, span.watchedEnd, codes, branches, spare);
    const spans = [
      { ...span, end: middle, watchedEnd: watched },
      { ...span, start: middle, watchedStart: watched },
    ];
    return { split, spans };
  }

  /** Adds the tree's values to `scores`. A leaf's only total is its value. */
  return function grow(slopes: Float64Array, scores: Float64Array): TreeNode {
    const frontier = new Frontier<Leaf & { cut: Cut; bins: Float64Array }>();
    const leaves: Leaf[] = [];
    function open(span: Span, depth: number, bins: Float64Array, sums: Sums): TreeNode {
      const leaf = { node: { rows: sums.count, totals: [] }, span, sums, depth };
      const cut = depth < maxDepth && sums.count >= 2 * minLeaf && bestCut(columns, bins, sums, minLeaf, l2);
      if (cut) frontier.add({ ...leaf, cut, bins });
      else {
        leaves.push(leaf);
        unused.push(bins);
      }
      return leaf.node;
    }

    rows.set(inOrder);
    const all = { start: 0, end: trained, watchedStart: trained, watchedEnd: rows.length };
    const root = open(all, 0, ...histogramOf(all, slopes));
    for (let count = 1; count < maxLeaves && frontier.leaves.length > 0; count++) {
      const { node, span, sums, depth, cut, bins } = frontier.leaves.pop()!;
      const { split, spans } = divide(span, cut);
      // Only the smaller branch is summed; the larger is what remains of the parent.
      const small = cut.firstIsLarger ? 1 : 0;
      const [smallBins, part] = histogramOf(spans[small], slopes);
      subtract(bins, smallBins);
      const rest = {
        gradient: sums.gradient - part.gradient,
        hessian: sums.hessian - part.hessian,
        count: sums.count - part.count,
      };
      const children = spans.map((each, branch) =>
        branch === small ? open(each, depth + 1, smallBins, part) : open(each, depth + 1, bins, rest),
      );
      node.split = { ...split, gain: cut.gain, children };
    }

    for (const { bins } of frontier.leaves) unused.push(bins);
    for (const { node, span, sums } of [...leaves, ...frontier.leaves]) {
      const value = rounded((-learningRate * sums.gradient) / Math.max(sums.hessian + l2, LEAST_HESSIAN));
      node.totals = [value];
      raise(scores, rows.subarray(span.start, span.end), value);
      raise(scores, rows.subarray(span.watchedStart, span.watchedEnd), value);
    }
    return root;
  };
}
