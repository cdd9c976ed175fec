import { Buckets } from "../trees/buckets";
import type { Coded } from "../trees/inputs";
import type { TreeNode } from "../trees/node";
import type { Cut } from "./binary";

/** With more than two classes, categories are ordered by the share of each of so many common classes in turn. */
const MOST_ORDERINGS = 8;

/**
 * Finds the best cut of a node. Each row adds an amount to one total: its weight to its class's, or its weighted target
 * to the only one. Gini impurity and squared error then both fall by the rise in Σ total² / rows over the two branches.
 */
export class CutSearch {
  /** By place in `rows`, so that scans read them in one stretch of memory. */
  readonly slots: Int32Array;
  readonly amounts: Float64Array;
  readonly weights: Float64Array;
  private readonly buckets: Buckets;
  private readonly order: Int32Array;
  private readonly left: Float64Array;
  private readonly totals: Float64Array;
  private size = 0;
  private squares = 0;
  private best?: Cut;

  constructor(
    private readonly columns: Coded[],
    rowCount: number,
    width: number,
    private readonly minLeaf: number,
  ) {
    const mostCodes = Math.max(...columns.map(({ size }) => size));
    this.buckets = new Buckets(mostCodes, rowCount);
    this.order = new Int32Array(mostCodes);
    this.slots = new Int32Array(rowCount);
    this.amounts = new Float64Array(rowCount);
    this.weights = new Float64Array(rowCount);
    this.left = new Float64Array(width);
    this.totals = new Float64Array(width);
  }

  /** Tries the features that `draw` gives until `wanted` of them have varied within the node. */
  find(
    node: TreeNode,
    rows: Int32Array,
    start: number,
    end: number,
    wanted: number,
    draw: (index: number) => number,
  ) {
    const { buckets, columns, order } = this;
    this.best = undefined;
    this.totals.set(node.totals);
    this.size = node.rows;
    this.squares = node.totals.reduce((sum, total) => sum + total * total, 0);
    for (let index = 0, tried = 0; index < columns.length && tried < wanted; index++) {
      const feature = draw(index);
      buckets.fill(columns[feature].codes, rows, start, end);
      const { codes, count } = buckets;
      if (count < 2) continue;
      tried++;
      if (!columns[feature].values) this.scanCategories(feature, node);
      else if (codes[0] !== 0) this.scan(feature, codes, 1);
      else {
        // Missing values go with the low ones, and then with the high ones or alone.
        this.scan(feature, codes, 2);
        order.set(codes.subarray(1, count));
        order[count - 1] = 0;
        this.scan(feature, order, 1);
      }
    }
    return this.best as Cut | undefined;
  }

  /** For a number or two classes, the best subset is a cut of the categories in order of their means (Breiman et al. 1984). */
  private scanCategories(feature: number, { totals }: TreeNode) {
    const { codes, count, first, next } = this.buckets;
    const present = [...totals.keys()].filter((slot) => totals.length === 1 || totals[slot] > 0);
    const orderings = present.length <= 2 || count === 2 ? 1 : MOST_ORDERINGS;
    for (const slot of present.sort((a, b) => totals[b] - totals[a]).slice(0, orderings)) {
      const means = Array.from(codes.subarray(0, count), (code) => {
        let [total, size] = [0, 0];
        for (let at = first[code]; at >= 0; at = next[at]) {
          if (this.slots[at] === slot) total += this.amounts[at];
          size += this.weights[at];
        }
        return { code, mean: total / size };
      });
      means.sort((a, b) => a.mean - b.mean).forEach(({ code }, at) => (this.order[at] = code));
      this.scan(feature, this.order, 1);
    }
  }

  private scan(feature: number, order: Int32Array, fewestCodes: number) {
    const { slots, amounts, weights, left, totals, size, squares, minLeaf } = this;
    const { first, next, count } = this.buckets;
    for (let slot = 0; slot < left.length; slot++) left[slot] = 0;
    let leftSize = 0;
    let leftSquares = 0;
    let rightSquares = squares;
    let bestScore = -Infinity;
    let bestCount = 0;
    let bestSize = 0;
    for (let taken = 1; taken < count; taken++) {
      for (let at = first[order[taken - 1]]; at >= 0; at = next[at]) {
        const slot = slots[at];
        const amount = amounts[at];
        leftSquares += amount * (2 * left[slot] + amount);
        rightSquares -= amount * (2 * (totals[slot] - left[slot]) - amount);
        left[slot] += amount;
        leftSize += weights[at];
      }
      const score = leftSquares / leftSize + rightSquares / (size - leftSize);
      if (score > bestScore && taken >= fewestCodes && leftSize >= minLeaf && size - leftSize >= minLeaf) {
        bestScore = score;
        bestCount = taken;
        bestSize = leftSize;
      }
    }
    const gain = bestScore - squares / size;
    if (gain > (this.best?.gain ?? -Infinity))
      this.best = {
        feature,
        gain,
        order: copyOf(order, count),
        count: bestCount,
        firstIsLarger: 2 * bestSize >= size,
      };
  }
}

/** Small typed arrays are slow to make. */
function copyOf(codes: Int32Array, count: number): ArrayLike<number> {
  if (count > 64) return codes.slice(0, count);
  const copy = new Array<number>(count);
  for (let at = 0; at < count; at++) copy[at] = codes[at];
  return copy;
}
