import type { Random } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import type { TreeNode } from "../trees/node";
import { between } from "../trees/thresholds";
import { Frontier, ruleOfCut, Sample, type Cut } from "./binary";
import { CutSearch, type CartColumn, type CartColumns } from "./cart-search";

const ROWS_BETWEEN_BREATHS = 20_000;

interface OpenLeaf {
  node: TreeNode;
  start: number;
  end: number;
  depth: number;
  cut: Cut;
}

/** The training rows. `y` holds labels or, if `width` is 1, numbers. */
export interface CartData {
  columns: CartColumns;
  y: Float64Array;
  width: number;
  /** Only with labels. */
  weights?: Float64Array;
}

export interface CartLimits {
  /** How many inputs a split chooses among. */
  tried: number;
  minLeaf: number;
  maxDepth?: number;
  maxLeaves?: number;
}

/** Places a number's threshold between two of its codes. */
function thresholdOf({ values, cuts }: CartColumn) {
  if (cuts) return (low: number, high: number) => cuts[((low + high - 1) >> 1) - 1];
  return values && ((low: number, high: number) => between(values[low - 1], values[high - 1]));
}

/** Makes a function that grows trees. */
export function cartGrower({ columns, y, width, weights }: CartData, limits: CartLimits) {
  const { tried, minLeaf, maxDepth = Infinity, maxLeaves = Infinity } = limits;
  const thresholds = columns.map(thresholdOf);
  const [sample, spare] = [new Sample(y.length), new Sample(y.length)];
  const { rows, copies, targets } = sample;
  const search = new CutSearch(columns, copies, width, minLeaf);
  const branches = new Uint8Array(Math.max(...columns.map(({ size }) => size)));

  /** `counts` says how often each row is in the sample. `goOn` is told the share of rows that are in final leaves. */
  return async function grow(
    counts: Int32Array,
    random: Random,
    goOn: (fraction: number) => Promise<boolean>,
  ) {
    const frontier = new Frontier<OpenLeaf>();
    const features = [...columns.keys()];
    let settled = 0;

    function draw(index: number) {
      const other = index + random.below(features.length - index);
      const feature = features[other];
      features[other] = features[index];
      return (features[index] = feature);
    }

    function open(start: number, end: number, depth: number): TreeNode {
      const { slots, amounts } = search;
      const totals = new Array<number>(width).fill(0);
      let size = 0;
      let mixed = false;
      for (let at = start; at < end; at++) {
        size += copies[at];
        slots[at] = width > 1 ? targets[at] : 0;
        totals[slots[at]] += amounts[at] =
          copies[at] * (width === 1 ? targets[at] : weights ? weights[rows[at]] : 1);
        if (targets[at] !== targets[start]) mixed = true;
      }
      const node: TreeNode = { rows: weights ? sum(totals) : size, totals, split: undefined };
      const cut =
        mixed &&
        depth < maxDepth &&
        size >= 2 * minLeaf &&
        search.find(node, size, rows, start, end, tried, draw);
      if (cut) frontier.add({ node, start, end, depth, cut });
      else settled += node.rows;
      return node;
    }

    let sampled = 0;
    for (let row = 0; row < y.length; row++) {
      if (counts[row] === 0) continue;
      copies[sampled] = counts[row];
      targets[sampled] = y[row];
      rows[sampled++] = row;
    }
    const root = open(0, sampled, 0);
    for (let leaves = 1, work = 0; leaves < maxLeaves && frontier.leaves.length > 0; leaves++) {
      const { node, start, end, depth, cut } = frontier.leaves.pop()!;
      const { feature, rule, fallback, sawMissing } = ruleOfCut(cut, branches, thresholds[cut.feature]);
      const middle = sample.partition(start, end, columns[feature].codes, branches, spare);
      const children = [open(start, middle, depth + 1), open(middle, end, depth + 1)];
      node.split = { feature, rule, fallback, sawMissing, gain: Math.max(0, cut.gain) / node.rows, children };
      if ((work += end - start) < ROWS_BETWEEN_BREATHS) continue;
      work = 0;
      if (!(await goOn(settled / root.rows))) break;
    }
    return { root, capped: frontier.leaves.length > 0 };
  };
}
