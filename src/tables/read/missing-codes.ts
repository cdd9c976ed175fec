import { plural, quotedList } from "../../runtime/errors";
import type { Question, ReadOptions } from "./options";

const NINES = [9, 99, 999, 9999, 99_999, 999_999, 9_999_999, 99_999_999, 999_999_999];
const WITH_DECIMALS = [9.99, 9.999, 99.9, 99.99, 99.999, 999.9, 999.99, 999.999, 9999.9, 9999.99, 99_999.9];
const USUAL_CODES = new Set([
  ...[...NINES, ...WITH_DECIMALS].flatMap((code) => (code < 99 ? [-code] : [-code, code])),
  ...[-777, -888, -998, -999.25, -6999, -7777, -8888, -9998, -32_767, -32_768, 7777, 8888, 9998],
]);

export function givenCodes({ missingCodes = {} }: ReadOptions, name: string): number[] | undefined {
  return Object.hasOwn(missingCodes, name) ? missingCodes[name] : undefined;
}

/** Drops the codes for missing that a column was given, or else watches for numbers that look like such codes. */
export class MissingCodes {
  dropped = 0;
  private readonly counts = new Map<number, number>();
  /** The range of the other values. */
  private low = Infinity;
  private high = -Infinity;

  constructor(readonly given?: number[]) {}

  meansMissing(value: number): boolean {
    if (this.given !== undefined) {
      if (!this.given.includes(value)) return false;
      this.dropped++;
      return true;
    }
    if (value >= this.low && value <= this.high) return false;
    if (USUAL_CODES.has(value)) this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
    else {
      if (value < this.low) this.low = value;
      if (value > this.high) this.high = value;
    }
    return false;
  }

  /** The usual codes that lie well apart from the other values, and how often each stands. */
  suspects(): [code: number, count: number][] {
    const { low, high } = this;
    return [...this.counts].filter(([code, count]) => {
      if (low > high) return code <= -999;
      // A price may well be 999, so a positive code must recur, and lie farther out.
      if (code > 0) return count > 1 && code > 2 * high && code - high > high - low;
      if (code > -99) return count > 1 && low >= -1;
      return low >= 0 || (code < 2 * low && low - code > (high - low) / 2);
    });
  }
}

/** What became missing, and one question on all that looks like a code and was kept. */
export function codeNotes(columns: [name: string, codes: MissingCodes][]): (string | Question)[] {
  const listed = (codes: number[]) => [...new Set(codes)].join(", ");
  const notes: (string | Question)[] = [];
  const cleaned = columns.filter(([, { dropped }]) => dropped > 0);
  if (cleaned.length > 0) {
    const codes = listed(cleaned.flatMap(([, { given = [] }]) => given));
    notes.push(`Read ${codes} as missing in ${quotedList(cleaned.map(([name]) => name))}.`);
  }
  const suspect = columns
    .map(([name, codes]) => ({ name, found: codes.suspects() }))
    .filter(({ found }) => found.length > 0);
  if (suspect.length === 0) return notes;

  const all = suspect.flatMap(({ found }) => found);
  const count = all.reduce((sum, [, count]) => sum + count, 0);
  const codes = Object.fromEntries(suspect.map(({ name, found }) => [name, found.map(([code]) => code)]));
  const none = Object.fromEntries(suspect.map(({ name }) => [name, []]));
  notes.push({
    note: `In ${quotedList(Object.keys(codes))}, ${listed(all.map(([code]) => code))} looks like a code for missing (${plural(count, "value")}), but was read as a number. If it is one, add it to the codes for missing.`,
    answers: [
      { label: "Read as missing", options: { missingCodes: codes } },
      { label: "Keep as numbers", options: { missingCodes: none } },
    ],
  });
  return notes;
}
