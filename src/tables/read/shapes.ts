import { isYearSpan, writtenDate } from "../../runtime/reading/dates";
import { DATE_ORDERS } from "../../runtime/reading/format";
import { LIMIT_SIGN, writtenNumber } from "../../runtime/reading/numbers";
import { isUsualMissingWord } from "../../runtime/reading/words";
import { isoMoment } from "./dates";
import { exceedsDouble } from "./digits";
import { exactInteger } from "./numbers";

// A value's shape is the set of ways it can be read, as bits. Text has none. "1,234" is a whole number with
// a decimal point and a fraction with a decimal comma; only its column can say which.
export const NUMBER_WITH = { ".": 1 << 0, ",": 1 << 1 };
export const FRACTION_WITH = { ".": 1 << 2, ",": 1 << 3 };
export const DATE_IN = { "day-first": 1 << 4, "month-first": 1 << 5, "year-first": 1 << 6 };
export const BOOLEAN = 1 << 7;
/** Digits that a number would not keep: leading zeros, or a phone number's plus. */
export const CODE = 1 << 8;
export const PAST_64_BITS = 1 << 9;
export const HAS_UNIT = 1 << 10;
export const HAS_TIME = 1 << 11;
export const HAS_OFFSET = 1 << 12;
export const SHORT_YEAR = 1 << 13;
export const MONTH_ONLY = 1 << 14;
export const DOTTED = 1 << 15;
/** A date that means another day in another order. */
export const ORDER_MATTERS = 1 << 16;

export const MONTH_START_IN = { "day-first": 1 << 17, "month-first": 1 << 18, "year-first": 1 << 19 };

/** Perhaps more digits than a double keeps. */
export const PAST_DOUBLE = 1 << 20;

/** `<0.5`, which is a number only if the user says so. */
export const LIMIT = 1 << 21;
/** `2001-02`, whose second part is the next year. */
export const YEAR_SPAN = 1 << 22;
export const WEEK_ONLY = 1 << 23;

export const NUMBER = NUMBER_WITH["."] | NUMBER_WITH[","];
export const DATE = DATE_IN["day-first"] | DATE_IN["month-first"] | DATE_IN["year-first"];
const POINT_FRACTION = NUMBER_WITH["."] | FRACTION_WITH["."];
const COMMA_FRACTION = NUMBER_WITH[","] | FRACTION_WITH[","];

/** A word for missing such as -999 must be caught before its bytes are taken for a number. */
export const startsLikeNumber = (word: string) => /^-?\d/.test(word);

/** 1 for `true` and 0 for `false`, in any case; else NaN. */
export function plainBoolean(bytes: Uint8Array, start: number, end: number): number {
  const word = end - start === 4 ? "true" : "false";
  if (end - start !== word.length) return NaN;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 32) !== word.charCodeAt(i)) return NaN;
  return word === "true" ? 1 : 0;
}

/** Whether a long fraction deserves the slow test. Programs print doubles with up to 17 digits; sums of money are large. */
function mayBeExact(bytes: Uint8Array, first: number, end: number, whole: number): boolean {
  let at = first;
  while (at < end && bytes[at] <= 48) at++;
  return whole > 10 || end - at - (at < first + whole ? 1 : 0) > 17;
}

/** The shape of a plain number, a boolean or an ISO date, from its bytes; 0 if it takes a closer look. */
export function quickShape(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  let at = first;
  while (at < end && (bytes[at] - 48) >>> 0 <= 9) at++;
  const whole = at - first;
  if (whole === 0) return Number.isNaN(plainBoolean(bytes, start, end)) ? 0 : BOOLEAN;
  if (whole > 15 && (whole > 18 || at < end)) return 0;
  if (at === end && whole > 15) return NUMBER | PAST_DOUBLE | (bytes[start] === 48 ? CODE : 0);
  if (at === end) return whole > 1 && bytes[start] === 48 ? NUMBER | CODE : NUMBER;
  const mark = bytes[at];
  if (mark !== 46 && mark !== 44) {
    if (Number.isNaN(isoMoment(bytes, start, end))) return 0;
    return end - start > 10 ? DATE | HAS_TIME : DATE;
  }
  const decimals = end - at - 1;
  for (at++; at < end; at++) if ((bytes[at] - 48) >>> 0 > 9) return 0;
  if (decimals === 0 || (whole + decimals > 15 && mayBeExact(bytes, first, end, whole))) return 0;
  const couldBeThousands = decimals === 3 && whole <= 3 && bytes[first] !== 48;
  return (mark === 46 ? POINT_FRACTION : COMMA_FRACTION) | (couldBeThousands ? NUMBER : 0);
}

export function shapeOf(text: string): number {
  if (/^(true|false)$/i.test(text)) return BOOLEAN;
  if (text.length > 400 || !/[\d０-９]/.test(text)) return 0;
  if (LIMIT_SIGN.test(text)) return numberShape(text.replace(LIMIT_SIGN, "")) && LIMIT;
  return numberShape(text) || dateShape(text) | (isYearSpan(text) ? YEAR_SPAN : 0);
}

function numberShape(text: string): number {
  if (/^-?\d+\.$/.test(text)) return POINT_FRACTION;
  let shape = 0;
  for (const mark of [".", ","] as const) {
    const number = writtenNumber(text, mark);
    if (!number) continue;
    shape |= NUMBER_WITH[mark] | (number.isWhole ? 0 : FRACTION_WITH[mark]) | (number.unit ? HAS_UNIT : 0);
    if (exceedsDouble(number.literal)) shape |= PAST_DOUBLE;
    if (number.isWhole && exactInteger(number.literal) === undefined) shape |= PAST_64_BITS;
  }
  return shape && /^(0\d+|\+\d{9,})$/.test(text) ? shape | CODE : shape;
}

function dateShape(text: string): number {
  let shape = 0;
  const readings = new Set<number>();
  for (const order of DATE_ORDERS) {
    const date = writtenDate(text, order);
    if (!date) continue;
    readings.add(date.micros);
    if (new Date(date.micros / 1000).getUTCDate() === 1) shape |= MONTH_START_IN[order];
    shape |= DATE_IN[order] | (date.hasTime ? HAS_TIME : 0) | (date.hasOffset ? HAS_OFFSET : 0);
    if (date.weekOnly) shape |= WEEK_ONLY;
    shape |=
      (date.shortYear ? SHORT_YEAR : 0) | (date.monthOnly ? MONTH_ONLY : 0) | (date.dotted ? DOTTED : 0);
  }
  return readings.size > 1 ? shape | ORDER_MATTERS : shape;
}

export type Kind = "empty" | "missing" | "number" | "date" | "boolean" | "text";

/** A rough class for a cell, enough to tell a header from data. */
export function kindOf(text: string): Kind {
  if (text === "") return "empty";
  if (/^-?\d+(\.\d+)?$/.test(text)) return "number";
  if (isUsualMissingWord(text)) return "missing";
  const shape = shapeOf(text);
  if (shape === LIMIT) return "missing";
  return shape & NUMBER ? "number" : shape & DATE ? "date" : shape & BOOLEAN ? "boolean" : "text";
}

export function isTyped(kind: Kind): boolean {
  return kind === "number" || kind === "date" || kind === "boolean";
}
