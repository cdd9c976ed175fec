import type { Random } from "../../numeric/random";
import type { Coded } from "../trees/inputs";
import type { TreeNode } from "../trees/node";
import { between } from "../trees/thresholds";
import { Frontier, partition, ruleOfCut, type Cut } from "./binary";
import { CutSearch } from "./cart-search";
import type { TreeSettings } from "./tree";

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
  columns: Coded[];
  y: Float64Array;
  width: number;
}

/** Makes a function that grows trees, each split choosing among `tried` inputs. */
export function cartGrower({ columns, y, width }: CartData, settings: TreeSettings, tried: number) {
  const { minLeaf, maxDepth = Infinity, maxLeaves = Infinity } = settings;
  const search = new CutSearch(columns, y.length, width, minLeaf);
  const rows = new Int32Array(y.length);
  const spare = new Int32Array(y.length);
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
      const { slots, amounts, weights } = search;
      const totals = new Array<number>(width).fill(0);
      let size = 0;
      let mixed = false;
      for (let at = start; at < end; at++) {
        const row = rows[at];
        size += weights[at] = counts[row];
        slots[at] = width > 1 ? y[row] : 0;
        totals[slots[at]] += amounts[at] = width > 1 ? counts[row] : counts[row] * y[row];
        mixed ||= y[row] !== y[rows[start]];
      }
      const node: TreeNode = { rows: size, totals, split: undefined };
      const cut =
        mixed && depth < maxDepth && size >= 2 * minLeaf && search.find(node, rows, start, end, tried, draw);
      if (cut) frontier.add({ node, start, end, depth, cut });
      else settled += size;
      return node;
    }

    let sampled = 0;
    for (let row = 0; row < y.length; row++) if (counts[row] > 0) rows[sampled++] = row;
    const root = open(0, sampled, 0);
    for (let leaves = 1, work = 0; leaves < maxLeaves && frontier.leaves.length > 0; leaves++) {
      const { node, start, end, depth, cut } = frontier.leaves.pop()!;
      const { codes, values } = columns[cut.feature];
      const threshold = values && ((low: number, high: number) => between(values[low - 1], values[high - 1]));
      const { feature, rule, fallback, sawMissing } = ruleOfCut(cut, branches, threshold);
      const middle = partition(rows, start, end, codes, branches, spare);
      const children = [open(start, middle, depth + 1), open(middle, end, depth + 1)];
      node.split = { feature, rule, fallback, sawMissing, gain: Math.max(0, cut.gain) / node.rows, children };
      if ((work += end - start) < ROWS_BETWEEN_BREATHS) continue;
      work = 0;
      if (!(await goOn(settled / root.rows))) break;
    }
    return { root, capped: frontier.leaves.length > 0 };
  };
}
