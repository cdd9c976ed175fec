import { InputError } from "../runtime/errors";
import { isBig, isComplex, isFraction, library, type Arithmetic, type Scalar } from "./library";

export type { Scalar };
/** How typed numbers are read. */
export type Mode = "double" | "fraction" | "big";

const MAX_DIGITS = 20_000;
const TOO_LONG = 10n ** BigInt(MAX_DIGITS);

export function fail(message: string): never {
  throw new InputError(message);
}

const tooLong = () => fail("A fraction would have over 20,000 digits. Use big(…) or plain numbers.");

export const significantDigits = (decimal: string) =>
  decimal.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "").length;

export function fromDecimal(text: string, mode: Mode): Scalar {
  if (mode === "double") return Number(text);
  if (mode === "big") return library.bignumber(text);
  const match = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text) ?? fail(`${text} is no fraction.`);
  const [, sign, whole, decimals, exponent = "0"] = match;
  const shift = Number(exponent) - decimals.length;
  if (Math.abs(shift) + text.length > MAX_DIGITS) tooLong();
  const [numerator, scale] = [BigInt(sign + whole + decimals), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? library.fraction(numerator, scale) : library.fraction(numerator * scale, 1n);
}

export function real(x: Scalar): number {
  if (typeof x === "number") return x;
  if (isComplex(x)) fail("This needs real numbers. Take re(…) or abs(…) first.");
  if (isBig(x)) return x.toNumber();
  const [n, d] = [Number(x.s * x.n), Number(x.d)];
  return Number.isFinite(n) && Number.isFinite(d) ? n / d : real(convert(x, "big"));
}

export function convert(x: Scalar, mode: Mode): Scalar {
  if (mode === "double") return isComplex(x) ? x : real(x);
  if (isComplex(x)) fail("Complex numbers are always pairs of doubles, so they cannot be exact.");
  if (!isFraction(x)) return mode === "big" && isBig(x) ? x : fromDecimal(String(x), mode);
  return mode === "fraction" ? x : library.bignumber(String(x.s * x.n)).div(String(x.d));
}

export const complex = (re: number, im: number): Scalar => (im === 0 ? re : library.complex(re, im));
export const tidy = (x: Scalar) => (isComplex(x) && x.im === 0 ? x.re : x);

/** A double that needs over 15 digits has been rounded, and must not pass for exact. */
const isRounded = (x: Scalar) =>
  typeof x === "number" &&
  !Number.isSafeInteger(x) &&
  (!Number.isFinite(x) || significantDigits(String(x)) > 15);

function mixed(operation: Arithmetic, a: Scalar, b: Scalar): Scalar {
  if (isComplex(a) || isComplex(b))
    return tidy(library[operation](convert(a, "double"), convert(b, "double")));
  const mode = isRounded(a) || isRounded(b) ? "double" : isBig(a) || isBig(b) ? "big" : "fraction";
  if (mode === "fraction" && operation === "divide" && isZero(b)) fail("A fraction is divided by zero.");
  const result = library[operation](convert(a, mode), convert(b, mode));
  if (isFraction(result) && (result.n > TOO_LONG || result.d > TOO_LONG)) tooLong();
  return tidy(result);
}

export const add = (a: Scalar, b: Scalar) =>
  typeof a === "number" && typeof b === "number" ? a + b : mixed("add", a, b);
export const sub = (a: Scalar, b: Scalar) =>
  typeof a === "number" && typeof b === "number" ? a - b : mixed("subtract", a, b);
export const mul = (a: Scalar, b: Scalar) =>
  typeof a === "number" && typeof b === "number" ? a * b : mixed("multiply", a, b);
export const div = (a: Scalar, b: Scalar) =>
  typeof a === "number" && typeof b === "number" ? a / b : mixed("divide", a, b);

export function pow(a: Scalar, b: Scalar): Scalar {
  if (isBig(a) || isBig(b)) return mixed("pow", a, b);
  const exponent = convert(b, "double");
  if (!isFraction(a) || typeof exponent !== "number" || !Number.isInteger(exponent))
    return tidy(library.pow(convert(a, "double"), exponent));
  const longer = a.n > a.d ? a.n : a.d;
  const digitsEach = String(longer).length - 1 || Math.log10(Number(longer));
  if (digitsEach * Math.abs(exponent) > MAX_DIGITS) tooLong();
  return exponent < 0 ? div(1, pow(a, -exponent)) : mixed("pow", a, exponent);
}

export const neg = (x: Scalar) => sub(0, x);
export const conj = (x: Scalar) => (isComplex(x) ? complex(x.re, -x.im) : x);
export const re = (x: Scalar) => (isComplex(x) ? x.re : x);
export const im = (x: Scalar) => (isComplex(x) ? x.im : 0);
export const abs = (x: Scalar) => (typeof x === "number" ? Math.abs(x) : library.abs(x));
export const magnitude = (x: Scalar) => real(abs(x));
export const largestOf = (data: Scalar[]) =>
  data.reduce<number>((most, x) => Math.max(most, magnitude(x)), 0);
export const isZero = (x: Scalar) =>
  typeof x === "number" ? x === 0 : isFraction(x) ? x.n === 0n : isBig(x) && x.isZero();
/** Roots and logarithms of fractions are no fractions. */
export const inexact = (x: Scalar) => (isFraction(x) ? real(x) : x);
export const sqrt = (x: Scalar) => tidy(library.sqrt(inexact(x)));
export const areDoubles = (data: Scalar[]): data is number[] => data.every((x) => typeof x === "number");
export const total = (values: Scalar[]) => values.reduce(add, 0);

/** -1, 0 or 1; NaN if either is. */
export function compare(a: Scalar, b: Scalar): number {
  if (a === b) return 0;
  const difference = sub(a, b);
  if (isZero(difference)) return 0;
  return isFraction(difference) || isBig(difference) ? Number(difference.s) : Math.sign(real(difference));
}

export const larger = (a: Scalar, b: Scalar) => (Number.isNaN(b) || compare(b, a) > 0 ? b : a);
export const smaller = (a: Scalar, b: Scalar) => (Number.isNaN(b) || compare(b, a) < 0 ? b : a);
