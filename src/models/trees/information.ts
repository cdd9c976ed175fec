import { sum } from "../../numeric/summary";
import type { Coded } from "./inputs";

/** The training rows at a node. A row whose value was missing further up is here with part of its weight. */
export interface Cases {
  rows: Int32Array;
  weights: Float64Array;
}

/** A way to split a node. */
export interface Candidate {
  feature: number;
  /** In bits, times the share of rows whose value is known. */
  gain: number;
  /** The weight of those rows in each branch. */
  sizes: number[];
  /** The highest code in each branch. */
  lastCodes: number[];
  rule: { cuts: number[] } | { codes: number[] };
}

export const xLogX = (x: number) => (x > 1e-12 ? x * Math.log2(x) : 0);

/** The entropy of the counts in bits, times their sum. */
export const information = (counts: number[]) => xLogX(sum(counts)) - sum(counts.map(xLogX));

/** A branch for each code that occurs. gain = (I(known) - Σ I(branch)) / all */
export function splitByCode(
  { codes, size }: Coded,
  { rows, weights }: Cases,
  labels: Int32Array,
  classes: number,
) {
  const byCode = new Array<number[] | undefined>(size);
  const known = new Array<number>(classes).fill(0);
  let all = 0;
  for (let at = 0; at < rows.length; at++) {
    const code = codes[rows[at]];
    all += weights[at];
    if (code === 0) continue;
    (byCode[code] ??= new Array<number>(classes).fill(0))[labels[rows[at]]] += weights[at];
    known[labels[rows[at]]] += weights[at];
  }
  const lastCodes = [...byCode.keys()].filter((code) => byCode[code]);
  const branches = lastCodes.map((code) => byCode[code]!);
  return {
    gain: (information(known) - sum(branches.map(information))) / all,
    sizes: branches.map(sum),
    lastCodes,
  };
}
