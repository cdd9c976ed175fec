// The files of this folder are AssemblyScript, compiled by scripts/kernels.js. `../boosted-tree.ts` lays the memory out.
//
// Sums are in fixed point, as a vector of two 64-bit integers: the gradient, and the Hessian above a count of rows. So one
// addition brings a bin up to date, and what is left of a parent after one child is exactly the other.

export const SUM_BYTES: usize = 16;

/** One input. */
@unmanaged
export class Column {
  /** A byte for each row. Code 0 is a missing number or an unknown category. */
  codes: usize;
  size: u32;
  /** Where its bins start in a histogram, in bytes. */
  offset: usize;
  isCategory: u32;
  /** Of a sparse input: its commonest code, whose bin is not summed but inferred. Otherwise -1. */
  usualCode: i32;
}

/** What the trees of one fit share. */
@unmanaged
export class Table {
  rowCount: u32;
  columnCount: u32;
  columns: usize;
  /** The codes of the dense inputs, row by row, and the `offset` of each of those inputs. */
  denseCount: u32;
  denseCodes: usize;
  denseOffsets: usize;
  /** The other inputs' unusual codes, as offsets in a histogram, and where each row's list starts. 0 if there are none. */
  sparseBins: usize;
  sparseStarts: usize;
  histogramBytes: usize;
  histograms: usize;
  /** Each row's own sums. */
  sums: usize;
  /** The sampled rows, and then those that only follow the splits. A node has a stretch of each. */
  rows: usize;
  spare: usize;
  /** The inputs' numbers, to be shuffled. */
  shuffled: usize;
  nodes: usize;
  maxLeaves: u32;
  maxDepth: u32;
  minLeaf: u32;
  /** How many inputs a split chooses among. */
  tried: u32;
  /** About how many of a number's thresholds it tries. */
  thresholds: u32;
}

export const NODE_BYTES: usize = 352;

@unmanaged
export class Node {
  gradient: f64;
  hessian: f64;
  start: u32;
  end: u32;
  followersStart: u32;
  followersEnd: u32;
  /** The first child, which the second follows. 0 at a leaf. */
  child: u32;
  /** The best split: its input, the branch of code 0, and for a number the last code of the first branch. */
  feature: u32;
  fallback: u32;
  lastCode: u32;
  gain: f64;
  depth: u32;
  histogram: usize;
  /** The fixed-point sums of the node, and of its first branch. */
  sumLow: i64;
  sumHigh: i64;
  firstLow: i64;
  firstHigh: i64;
}

/** After its fields, a node has the branch of each code. */
export function branchesOf(node: Node): usize {
  return changetype<usize>(node) + offsetof<Node>();
}

export function columnAt(table: Table, feature: u32): Column {
  return changetype<Column>(table.columns + feature * offsetof<Column>());
}

export function nodeAt(table: Table, index: u32): Node {
  return changetype<Node>(table.nodes + <usize>index * NODE_BYTES);
}
