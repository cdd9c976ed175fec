import type { Value } from "../../runtime/column";

/** A node as the page draws it. */
export interface DrawnNode {
  /** What leads here from the parent. */
  condition: string;
  rows: number;
  prediction: Value;
  /** The commonest classes: each one's place among the labels, and its share. */
  shares?: [number, number][];
  /** Of its split: bits for ID3 and C4.5, the fall in Gini impurity or in variance for CART. */
  gain?: number;
  /** Places in the list of nodes. A node with a gain but no children is where the drawing ends. */
  children?: number[];
}

export interface TreeDrawing {
  nodes: DrawnNode[];
  leaves: number;
  depth: number;
  /** For classes: the mean entropy of the leaves in bits, weighted by their training rows. */
  entropy?: number;
}

export interface TreeRule {
  rule: string;
  prediction: Value;
  rows: number;
  /** The predicted class's share of those rows. */
  confidence?: number;
}

export interface TreeReport {
  tree?: TreeDrawing;
  rules?: TreeRule[];
}
