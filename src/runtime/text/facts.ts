import { UNSPACED } from "./terms";

const MAX_SAMPLED = 500;
const MIN_NUMBERS = 4;
const MIN_SHARE_OF_NUMBERS = 0.8;

const SPACED_WORD = /(?:^|\s)\P{L}?\p{L}/gu;
const UNSPACED_CHARACTER = new RegExp(`[${UNSPACED}]`, "gu");
const isNumber = (text: string) => /^\s*[-+]?\p{Sc}?(\d[\d.,]*|\.\d+)(e[-+]?\d+)? ?%?\s*$/iu.test(text);

export interface TextFacts {
  /** Over its different values. Where a script has no spaces, two characters count as a word. */
  meanWords?: number;
  /** Of text that is nearly all numbers: a value that is not. */
  notNumber?: string;
}

/** What kind of text a column holds, judged by some of its `count` different values. */
export function textFacts(count: number, levelAt: (code: number) => string): TextFacts {
  const length = Math.min(count, MAX_SAMPLED);
  const sample = Array.from({ length }, (_, at) => levelAt(Math.floor((at * count) / length)).slice(0, 1000));
  const matches = (pattern: RegExp) =>
    sample.reduce((sum, text) => sum + (text.match(pattern)?.length ?? 0), 0);
  const meanWords = Math.max(matches(SPACED_WORD), matches(UNSPACED_CHARACTER) / 2) / (length || 1);
  if (sample.filter(isNumber).length >= Math.max(MIN_NUMBERS, MIN_SHARE_OF_NUMBERS * length)) {
    for (let code = 0; code < count; code++)
      if (!isNumber(levelAt(code))) return { meanWords, notNumber: levelAt(code) };
  }
  return { meanWords };
}
