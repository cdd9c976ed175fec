import type { Column, ColumnInfo, ColumnType, Value } from "../column";
import type { SparseRows } from "../graph/sparse-rows";
import type { Part } from "./parts";

/** What a family of models asks of its inputs. */
export interface Needs {
  /**
   * `scaled`: numbers about 0, and a 0/1 input for each category. `raw`: the same with numbers in their own units.
   * `coded`: numbers as they are, gaps included, and one code for a category.
   */
  inputs: "scaled" | "raw" | "coded";
  /** How scaled numbers are scaled. `sparse` leaves the zeros of a column that is mostly zeros. */
  scaling?: "standard" | "robust" | "shared" | "none" | "sparse";
  /**
   * Set if the model gives each input just one weight. An hour then cannot be a plain number, because its effect does
   * not follow a line.
   */
  additive?: boolean;
  /** Category columns are codes although numbers are scaled. They then come last. */
  embeds?: boolean;
  /** A missing category is an unknown one, and no category of its own. */
  missingIsUnknown?: boolean;
  /** The inputs have fixed places, as under typed-in weights, so by default a column is a number or a category. */
  plain?: boolean;
  /** No encoding may look at the target. */
  withoutTarget?: boolean;
  /** By default, a column of more categories than this is encoded by its target. */
  manyLevels?: number;
}

/** A number to predict, or whether a row has one class. It has a value for each training row, in their order. */
export interface Outcome {
  /** Such as `price` or `species=Adelie`. */
  label: string;
  isClass: boolean;
  values: Float64Array;
}

/** The fold of each training row, in their order. */
export interface Folds {
  count: number;
  of: Uint8Array;
}

export interface LinearScore {
  intercept: number;
  weights: Float64Array;
  /** Each training row's score from a fit that did not see it. */
  heldOut: Float64Array;
}

/** What an encoding may learn from. The numerics are handed in, so that the runtime does not carry them. */
export interface Training {
  rows: Int32Array;
  needs: Needs;
  /** Of the finite values in the training rows. */
  moments(values: Float64Array): { count: number; mean: number; deviation: number };
  sorted(values: Float64Array): Float64Array;
  /** With more classes than `most`, those of the commonest. */
  outcomes(most: number): Outcome[];
  folds(): Folds;
  /** A penalised linear fit to a matrix with a row for each training row. */
  linearScore(matrix: SparseRows, outcome: Outcome): LinearScore;
}

/** What is known of a column before any row is read. */
export interface Outline extends ColumnInfo {
  missing: number;
  distinct: number;
  min?: number;
  max?: number;
}

/** Writes a row's inputs from `at` on, over zeros. */
export type Writer = (row: number, into: Float32Array | Float64Array, at: number) => void;

/**
 * How one column becomes a model's inputs. Its `Feature` is what a model file holds. The built runtime has only
 * `parts`, `writer` and `check` (`scripts/prediction-only.js`).
 */
export interface Encoding<Feature extends ColumnInfo & { kind: string }> {
  label: string;
  help: string;
  /** The types of column that it can take. Left out: any. */
  types?: ColumnType[];
  /** An encoding that looks at the target names another to stand in where that is not allowed. */
  withoutTarget?: string;
  /** What it will make of a column, in a few words. */
  describe?(column: Outline, needs: Needs, rows: number): string;
  /** About how many inputs it will yield. `outcomes` is the number of things that are predicted. */
  width(column: Outline, needs: Needs, size: { rows: number; outcomes: number }): number;
  /** One that looks at the target also gives a `write` for this column, with training rows encoded out of fold. */
  fit(column: Column, training: Training): { feature: Feature; write?: Writer };
  /** The plain numbers and categories behind its inputs, in order. They give the width and the terms' names. */
  parts(feature: Feature): Part[];
  /** Training and predicting both encode through this, so they cannot drift apart. */
  writer(feature: Feature, column: Column): Writer;
  /** Whether a feature from a file is whole. Its name, its type and its parts are checked for it. */
  check(feature: Feature): boolean;
  /** A value to start from when trying the model. */
  typical(feature: Feature): Value;
}

export const NUMBER_TYPES: ColumnType[] = ["integer", "number"];

/** Learnt numbers keep five digits, which keeps files small. */
export const shortened = (value: number) => Number(value.toPrecision(5));
