import { isListOf, isObject, isText } from "../checks";

/** How one of a net's numeric parts was spread: the means of equal slices of its sorted values. `null` is missing. */
export interface Spread {
  name: string;
  values: (number | null)[];
}

const isSpread = (spread: unknown) =>
  isObject(spread) &&
  isText(spread.name) &&
  isListOf(spread.values, (value) => value === null || Number.isFinite(value)) &&
  (spread.values as []).length > 0;

export const isBackground = (background: unknown = []) => isListOf(background, isSpread);

/** Splits a model's scores, before its link, among the columns. */
export interface Splitter {
  /** The scores of a row of which nothing is known. */
  base: Float64Array;
  /** The work for one row, in multiplications or the like. */
  cost: number;
  /** Adds to `into` each column's Shapley value for the sum of the scores times their `slopes`. */
  split(inputs: Float64Array, slopes: Float64Array, into: Float64Array): void;
}
