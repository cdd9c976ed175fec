import type { Value } from "../../runtime/column";
import type { Coefficient } from "../types";

export interface Separation {
  /** Complete if a linear rule gets every training row right; partial if it settles only some. */
  kind: "complete" | "partial";
  /** The terms whose estimates were held back by `penalty`. */
  terms: string[];
  penalty: number;
}

interface ClassMean {
  class: Value;
  term: string;
  mean: number;
}

/** A term's weight in each direction `LD1`, `LD2`…, in the column's own units. */
type Discriminant = Record<string, Value> & { term: string };

export interface Projection {
  /** Each direction's share of the variance between classes. */
  shares: number[];
  /** Some training rows of each class, on the first two directions. */
  classes: { label: Value; prior: number; points: number[][] }[];
}

export interface LogisticReport {
  coefficients?: Coefficient[];
  separation?: Separation;
}

export interface LdaReport {
  coefficients?: Coefficient[];
  means?: ClassMean[];
  discriminants?: Discriminant[];
  projection?: Projection;
}
