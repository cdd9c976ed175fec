import type { LinkName } from "../links";

export interface StoredTensor {
  shape: number[];
  /** Row-major. */
  values: number[];
}

/** A layer's settings, as in a notebook, with its place in the net and what it learnt. */
export interface StoredLayer {
  kind: string;
  name: string;
  /** Earlier layers, or "input". */
  inputs: string[];
  /** Of the layer's output for one row. */
  shape: number[];
  weights: Record<string, StoredTensor>;
  [setting: string]: unknown;
}

export interface NetPredictor {
  kind: "net";
  /** Each after those it takes; the last is the output. */
  layers: StoredLayer[];
  /** How many sets of weights the layers hold, if several: see `members.ts`. Their outputs are averaged. */
  members?: number;
  /** Turns the output into probabilities. */
  link: LinkName;
}
