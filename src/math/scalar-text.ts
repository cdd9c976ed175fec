import { isBig, isComplex, library } from "./library";
import { complex, div, fromDecimal, isZero, significantDigits, type Mode, type Scalar } from "./scalar";

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const DECIMAL = new RegExp(`^[-+]?${UNSIGNED}$`, "i");
const RATIO = /^([-+]?\d+)\/([-+]?\d+)$/;
const COMPLEX = new RegExp(`^(?:([-+]?${UNSIGNED})(?=[-+]))?([-+]?)(${UNSIGNED})?[ij]$`, "i");

/** Reads `1.5`, `2/3` or `3+4i`. A decimal that a double would round keeps its digits. */
export function readScalar(written: string, mode: Mode): Scalar | undefined {
  const text = written.trim().replace(/ ?([-+/]) ?/g, "$1");
  if (DECIMAL.test(text))
    return fromDecimal(text, mode === "double" && significantDigits(text) > 17 ? "big" : mode);
  const ratio = RATIO.exec(text)?.slice(1);
  if (ratio) {
    const [numerator, denominator] = ratio.map((part) => fromDecimal(part, "fraction"));
    return isZero(denominator) ? undefined : div(numerator, denominator);
  }
  const parts = COMPLEX.exec(text);
  return parts ? complex(Number(parts[1] ?? 0), Number(parts[2] + (parts[3] ?? 1))) : undefined;
}

/** All digits, unless `shown` limits those of doubles. */
export function writeScalar(x: Scalar, shown?: number): string {
  const double = (value: number) =>
    String(shown && !Number.isSafeInteger(value) ? Number(value.toPrecision(shown)) : value);
  if (typeof x === "number") return double(x);
  if (isBig(x)) return x.toString();
  if (isComplex(x)) return `${x.re === 0 ? "" : double(x.re) + (x.im < 0 ? "" : "+")}${double(x.im)}i`;
  return x.d === 1n ? String(x.s * x.n) : `${x.s * x.n}/${x.d}`;
}

export const packScalar = (x: Scalar) =>
  typeof x === "number" ? x : isComplex(x) ? `c${x.re} ${x.im}` : (isBig(x) ? "b" : "f") + writeScalar(x);

export function unpackScalar(packed: number | string): Scalar {
  if (typeof packed === "number") return packed;
  const [first, second = "1"] = packed.slice(1).split(/[ /]/);
  if (packed[0] === "c") return complex(Number(first), Number(second));
  return packed[0] === "b" ? library.bignumber(first) : library.fraction(BigInt(first), BigInt(second));
}
