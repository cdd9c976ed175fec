import type { DecimalMark, LimitReading } from "./format";

const CURRENCY = String.raw`(?:US|[ACR]|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|zł|Kč`;
const MEASURE = String.raw`[kmµμ]?g|lbs?|oz|t|[kcmµμn]?m[23]?|mi|ft|in|m?[lL]|m?s|min|h|km/h|m/s|mph|[kM]?Wh?|k?Pa|hPa|[kM]?Hz|[kKMGT]B|pcs`;
// A currency code or a measure needs a space beside it: "USD12" is a code, and "5m" may be five million.
const WRITTEN = new RegExp(
  String.raw`^([-+]?) ?(?:(${CURRENCY})(?:(?<![A-Z]) ?| ))?([-+]?)([\d.,](?:[\d.,' ]*\d)?(?:[eE][-+]?\d+)?)` +
    String.raw`(?: ?(%|°[CF]?|${CURRENCY})| (${MEASURE}))?(-?)$`,
  "u",
);
const DIGITS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?(?:[eE]([-+]?\d+))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?(?:[eE]([-+]?\d+))?$/,
};

/** What makes a number a limit, as in `<0.5`. */
export const LIMIT_SIGN = /^[<>≤≥]=? ?/;

export interface WrittenNumber {
  /** As JavaScript spells it. */
  literal: string;
  isWhole: boolean;
  /** A currency, a measure or "%"; empty for none. */
  unit: string;
}

/** A number as people write it: `$1,200.50`, `(3.25)`, `1 234,5 €`, `12%`, `7-`. */
export function writtenNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  let plain = text.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("’", "'");
  const bracketed = /^(\p{Sc}?) ?\((.+)\)$/u.exec(plain);
  if (bracketed) plain = `-${bracketed[1]}${bracketed[2]}`;
  const parts = WRITTEN.exec(plain);
  if (!parts) return undefined;
  const [, outerSign, before, innerSign, body, after, measure, lastSign] = parts;
  const sign = outerSign + innerSign + lastSign;
  const digits = DIGITS[mark].exec(body);
  if (!digits || sign.length > 1 || (before && (after || measure))) return undefined;
  const [, whole, , fraction, exponent] = digits;
  const unit = before ?? after ?? measure ?? "";
  const isWhole = fraction === undefined && exponent === undefined && unit !== "%";
  // Moving the exponent keeps 7.1% at exactly 0.071, which dividing by 100 would not.
  const tail = isWhole ? "" : `.${fraction ?? 0}e${Number(exponent ?? 0) - (unit === "%" ? 2 : 0)}`;
  const literal = (sign === "-" ? "-" : "") + whole.replace(/\D/g, "") + tail;
  return Number.isFinite(Number(literal)) ? { literal, isWhole, unit } : undefined;
}

/** A value in a column of numbers. There `5.` is a number, though on its own it may be an ordinal. */
export function numberOf(text: string, mark: DecimalMark, limits?: LimitReading): WrittenNumber | undefined {
  const bare = limits ? text.replace(LIMIT_SIGN, "") : text;
  const number = writtenNumber(mark === "." ? bare.replace(/(?<=\d)\.$/, "") : bare, mark);
  return number && limits === "half" && /^[<≤]/.test(text)
    ? { ...number, literal: String(+number.literal / 2) }
    : number;
}
