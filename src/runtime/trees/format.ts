/** What trees read for a missing number. */
export const MISSING = -Number.MAX_VALUE;
/** What trees read for a category that training never saw. */
export const UNKNOWN = -1;

/** A split into any number of branches. A row that fits none follows them all, weighted by `shares`. */
export interface Fork {
  /** For a number: the upper end of each branch but the last. */
  cuts?: number[];
  /** For a category: the code of each branch. */
  codes?: number[];
  shares: number[];
}

/** A threshold (the first branch holds the values up to it), the codes that leave the fallback branch, or a fork. */
export type SplitRule = number | number[] | Fork;

/** `test`, `next` and `value` are lists with an entry for each node. The root is first, and children come after their parent. */
export interface Tree {
  /** Twice the input that is tested, plus the fallback branch (0 or 1), which takes missing values. -1 at a leaf. */
  test: number[];
  /** The first child; its siblings follow it. At a leaf, the output that a single `value` adds to. */
  next: number[];
  /** The split's rule. At a leaf, an amount, or a list in which outputs and their amounts alternate. */
  value: SplitRule[];
  /** For each leaf, in the order of the nodes: the training rows that it was grown on. An unknown category is divided by these. */
  cover?: number[];
}

/** Adds the leaves that a row reaches to `base`. `shares` then scales the outputs to sum to 1, and `exp` undoes a logarithm. */
export interface TreesPredictor {
  kind: "trees";
  base: number[];
  link: "sum" | "shares" | "softmax" | "exp";
  trees: Tree[];
}
