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

/** Puts the first branch's rows first, and says where they end. It keeps their order, so that reads stay sequential. */
export function partition(
  rows: Int32Array,
  start: number,
  end: number,
  codes: Int32Array | Uint8Array,
  branches: Uint8Array,
  spare: Int32Array,
): number {
  let first = start;
  let second = 0;
  for (let at = start; at < end; at++) {
    const row = rows[at];
    const branch = branches[codes[row]];
    rows[first] = spare[second] = row;
    first += 1 - branch;
    second += branch;
  }
  for (let at = 0; at < second; at++) rows[first + at] = spare[at];
  return first;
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
