import { Buckets } from "../trees/buckets";
import type { Coded } from "../trees/inputs";
import type { TreeNode } from "../trees/node";
import type { Cut } from "./binary";
import type { Binned } from "./binned";
import { Tallies } from "./tallies";

/** With more than two classes, categories are ordered by the share of each of so many common classes in turn. */
const MAX_ORDERINGS = 8;
/** A scan of tallies visits every class of every code. With more classes than this, that pays only in large nodes. */
const FEW_CLASSES = 4;

type Exact = Coded & { cuts?: undefined };
type InBins = Binned & { values?: undefined };
export type CartColumn = Exact | InBins;
export type CartColumns = Exact[] | InBins[];

/**
 * Finds the best cut of a node. Each row adds an amount to one total: its weight to its class's, or its weighted target
 * to the only one. Gini impurity and squared error then both fall by the rise in Σ total² / weight over the two branches.
 */
export class CutSearch {
  /** By place in `rows`, so that scans read them in one stretch of memory. */
  readonly slots: Int32Array;
  readonly amounts: Float64Array;
  private readonly buckets: Buckets;
  private readonly tallies: Tallies;
  /** Which of those two holds the input that is being scanned. */
  private tallied = false;
  private readonly order: Int32Array;
  private readonly left: Float64Array;
  private readonly totals: Float64Array;
  private size = 0;
  private weight = 0;
  private squares = 0;
  private best?: Cut;

  constructor(
    private readonly columns: CartColumns,
    /** How often the row at each place is in the sample. */
    private readonly copies: Int32Array,
    private readonly width: number,
    private readonly minLeaf: number,
  ) {
    const rowCount = copies.length;
    const mostCodes = Math.max(...columns.map(({ size }) => size));
    this.order = new Int32Array(mostCodes);
    this.slots = new Int32Array(rowCount);
    this.amounts = new Float64Array(rowCount);
    this.buckets = new Buckets(mostCodes, rowCount);
    const bytes = columns.flatMap(({ codes }) => (codes instanceof Uint8Array ? [codes] : []));
    this.tallies = new Tallies(bytes, width, this.slots, this.amounts, this.copies);
    this.left = new Float64Array(width);
    this.totals = new Float64Array(width);
  }

  /** Tries the features that `draw` gives until `wanted` of them have varied within the node, which has `size` rows. */
  find(
    node: TreeNode,
    size: number,
    rows: Int32Array,
    start: number,
    end: number,
    wanted: number,
    draw: (index: number) => number,
  ) {
    const { columns, order, width } = this;
    this.best = undefined;
    this.size = size;
    this.weight = node.rows;
    this.squares = 0;
    for (let slot = 0; slot < width; slot++) this.squares += (this.totals[slot] = node.totals[slot]) ** 2;
    for (let index = 0, tried = 0; index < columns.length && tried < wanted; index++) {
      const feature = draw(index);
      const column = columns[feature];
      this.tallied =
        column.codes instanceof Uint8Array && (width <= FEW_CLASSES || end - start > column.size * width);
      if (this.tallied) this.tallies.fill(feature, rows, start, end);
      else this.buckets.fill(column.codes, rows, start, end);
      const { codes, count } = this.tallied ? this.tallies : this.buckets;
      if (count < 2) continue;
      tried++;
      if (!column.values && !column.cuts) this.scanCategories(feature, codes, count);
      else if (codes[0] !== 0) this.scan(feature, codes, count, 1);
      else {
        // Missing values go with the low ones, and then with the high ones or alone.
        this.scan(feature, codes, count, 2);
        for (let at = 1; at < count; at++) order[at - 1] = codes[at];
        order[count - 1] = 0;
        this.scan(feature, order, count, 1);
      }
    }
    return this.best as Cut | undefined;
  }

  /** A code's mean target, or its share of one class. */
  private meanOf(code: number, slot: number) {
    const { width, tallies, buckets, slots, amounts, copies } = this;
    let total = 0;
    let weight = 0;
    if (this.tallied) {
      total = tallies.totals[code * width + slot];
      if (width === 1) return total / tallies.sizes[code];
      for (let each = 0; each < width; each++) weight += tallies.totals[code * width + each];
    } else
      for (let at = buckets.first[code]; at >= 0; at = buckets.next[at]) {
        if (slots[at] === slot) total += amounts[at];
        weight += width === 1 ? copies[at] : amounts[at];
      }
    return total / weight;
  }

  /** For a number or two classes, the best subset is a cut of the categories in order of their means (Breiman et al. 1984). */
  private scanCategories(feature: number, codes: Int32Array, count: number) {
    if (count === 2) return this.scan(feature, codes, count, 1);
    const { totals } = this;
    const present = [];
    for (let slot = 0; slot < this.width; slot++)
      if (this.width === 1 || totals[slot] > 0) present.push(slot);
    present.sort((a, b) => totals[b] - totals[a]);
    for (const slot of present.slice(0, present.length <= 2 ? 1 : MAX_ORDERINGS)) {
      const means = [];
      for (let at = 0; at < count; at++) means.push({ code: codes[at], mean: this.meanOf(codes[at], slot) });
      means.sort((a, b) => a.mean - b.mean).forEach(({ code }, at) => (this.order[at] = code));
      this.scan(feature, this.order, count, 1);
    }
  }

  private scan(feature: number, order: Int32Array, count: number, fewestCodes: number) {
    const { slots, amounts, copies, left, totals, size, weight, squares, minLeaf, width, tallied } = this;
    const { first, next } = this.buckets;
    const { sizes, totals: byCode } = this.tallies;
    for (let slot = 0; slot < width; slot++) left[slot] = 0;
    let leftSize = 0;
    let classWeight = 0;
    let leftSquares = 0;
    let rightSquares = squares;
    let bestScore = -Infinity;
    let bestCount = 0;
    let bestSize = 0;
    for (let taken = 1; taken < count; taken++) {
      const code = order[taken - 1];
      if (tallied) {
        leftSize += sizes[code];
        leftSquares = rightSquares = 0;
        for (let slot = 0; slot < width; slot++) {
          const amount = byCode[code * width + slot];
          const total = (left[slot] += amount);
          leftSquares += total * total;
          rightSquares += (totals[slot] - total) * (totals[slot] - total);
          classWeight += amount;
        }
      } else
        for (let at = first[code]; at >= 0; at = next[at]) {
          const slot = slots[at];
          const amount = amounts[at];
          leftSquares += amount * (2 * left[slot] + amount);
          rightSquares -= amount * (2 * (totals[slot] - left[slot]) - amount);
          left[slot] += amount;
          leftSize += copies[at];
          classWeight += amount;
        }
      const leftWeight = width === 1 ? leftSize : classWeight;
      const score = leftSquares / leftWeight + rightSquares / (weight - leftWeight);
      if (score > bestScore && taken >= fewestCodes && leftSize >= minLeaf && size - leftSize >= minLeaf) {
        bestScore = score;
        bestCount = taken;
        bestSize = leftSize;
      }
    }
    const gain = bestScore - squares / weight;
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
  if (count > 256) return codes.slice(0, count);
  const copy = new Array<number>(count);
  for (let at = 0; at < count; at++) copy[at] = codes[at];
  return copy;
}
