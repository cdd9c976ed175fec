/** A column's codes in some order, cut after the first `count`. */
export interface Cut {
  feature: number;
  gain: number;
  order: ArrayLike<number>;
  count: number;
  /** Whether the first branch has at least as many rows. */
  firstIsLarger: boolean;
}

/**
 * Turns a cut into a rule, and marks the branch of each of its codes in `branches`. Code 0 decides the fallback;
 * where no row has it, that is the larger branch. `threshold` lies between two codes of a number.
 */
export function ruleOfCut(
  { feature, order, count, firstIsLarger }: Cut,
  branches: Uint8Array,
  threshold?: (low: number, high: number) => number,
) {
  let fallback = firstIsLarger ? 0 : 1;
  let sawMissing = false;
  for (let at = 0; at < order.length; at++) {
    branches[order[at]] = at < count ? 0 : 1;
    if (order[at] === 0) [fallback, sawMissing] = [branches[0], true];
  }
  let rule: number | number[];
  if (!threshold)
    rule = Array.from(order)
      .filter((code) => branches[code] !== fallback)
      .sort((a, b) => a - b);
  else rule = order[count] === 0 ? Number.MAX_VALUE : threshold(order[count - 1], order[count]);
  return { feature, rule, fallback, sawMissing };
}

/** A tree's rows, with what it needs of each. A node is a stretch of the three lists. */
export class Sample {
  readonly rows: Int32Array;
  /** How often the row was drawn. */
  readonly copies: Int32Array;
  readonly targets: Float64Array;

  constructor(length: number) {
    this.rows = new Int32Array(length);
    this.copies = new Int32Array(length);
    this.targets = new Float64Array(length);
  }

  /** Puts the first branch's rows first, and says where they end. It keeps their order, so that reads stay sequential. */
  partition(start: number, end: number, codes: Int32Array | Uint8Array, branches: Uint8Array, spare: Sample) {
    const { rows, copies, targets } = this;
    let first = start;
    let second = 0;
    for (let at = start; at < end; at++) {
      const branch = branches[codes[rows[at]]];
      rows[first] = spare.rows[second] = rows[at];
      copies[first] = spare.copies[second] = copies[at];
      targets[first] = spare.targets[second] = targets[at];
      first += 1 - branch;
      second += branch;
    }
    for (let at = 0; at < second; at++) {
      rows[first + at] = spare.rows[at];
      copies[first + at] = spare.copies[at];
      targets[first + at] = spare.targets[at];
    }
    return first;
  }
}

/** The leaves that can be split. The one that gains most is last. */
export class Frontier<Leaf extends { cut: Cut }> {
  readonly leaves: Leaf[] = [];

  add(leaf: Leaf) {
    let low = 0;
    for (let high = this.leaves.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.leaves[middle].cut.gain <= leaf.cut.gain) low = middle + 1;
      else high = middle;
    }
    this.leaves.splice(low, 0, leaf);
  }
}
