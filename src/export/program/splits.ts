import { check } from "../../runtime/checks";
import type { Tree } from "../../runtime/trees/format";
import type { Input } from "./inputs";

const FAR = 1e150;

/** The largest number at which a rising function is at most `cut`. */
function lastWithin(apply: (raw: number) => number, cut: number): number {
  let [low, high] = [-FAR, FAR];
  if (apply(high) <= cut) return Number.MAX_VALUE;
  if (apply(low) > cut) return -Number.MAX_VALUE;
  for (let middle; (middle = low / 2 + high / 2) > low && middle < high;) {
    if (apply(middle) <= cut) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * What a threshold is compared with. An engine's logarithm may differ from ours in the last digit, and so fall on the
 * other side, so the raw value is compared instead.
 */
export const comparedValue = ({ value, rising }: Input) => rising?.raw ?? value;
export const comparedCut = ({ rising }: Input, cut: number) => (rising ? lastWithin(rising.apply, cut) : cut);

/** What a leaf adds to an output. */
export function amountAt({ next, value }: Tree, leaf: number, output: number): number {
  const held = value[leaf] as number | number[];
  if (typeof held === "number") return next[leaf] === output ? held : 0;
  return held.reduce((sum, place, at) => (at % 2 === 0 && place === output ? sum + held[at + 1] : sum), 0);
}

/** Every code that a category can have in a tree, from that of an unknown value. */
export function codesOf({ maxCode }: Input): number[] {
  check(maxCode !== undefined, "a tree takes a number for a category");
  return Array.from({ length: maxCode + 2 }, (_, at) => at - 1);
}
