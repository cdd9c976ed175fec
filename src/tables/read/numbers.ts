import { textOf } from "./records";

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * A sign, digits, a decimal mark and an exponent, read from bytes and correctly rounded; NaN for anything else.
 * Up to 2^53 and 10^22 both operands of the division are exact (Clinger's fast path).
 */
export function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const negative = bytes[start] === 45;
  let digits = 0;
  let markAt = -1;
  let mantissa = 0;
  let at = negative || bytes[start] === 43 ? start + 1 : start;
  for (; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (bytes[at] === mark && markAt < 0) markAt = at;
    else break;
  }
  if (digits === 0 || (at < end && (bytes[at] | 32) !== 101)) return NaN;
  const decimals = markAt < 0 ? 0 : at - markAt - 1;
  if (at === end && mantissa <= Number.MAX_SAFE_INTEGER && decimals <= 22) {
    return (negative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
  }
  const text = textOf(bytes, start, end);
  const value = Number(mark === 44 ? text.replace(",", ".") : text);
  return Number.isFinite(value) ? value : NaN;
}

/** The 64-bit integer that a literal spells, if it does. */
export function exactInteger(literal: string): bigint | undefined {
  if (!/^-?\d+$/.test(literal)) {
    return Number.isSafeInteger(Number(literal)) ? BigInt(Number(literal)) : undefined;
  }
  const value = BigInt(literal);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}
