import * as mathjs from "mathjs";
import type { BigNumber, Complex, Fraction } from "mathjs";
import { DEFAULT_DIGITS } from "./types";

export type Scalar = number | Complex | Fraction | BigNumber;

export const UNARY = [
  "sqrt",
  "exp",
  "log",
  "log10",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "tanh",
] as const;
export type Arithmetic = "add" | "subtract" | "multiply" | "divide" | "pow";

/** What we use of mathjs: its kinds of number. Its expression language is left out. */
interface Library
  extends
    Record<Arithmetic, (a: Scalar, b: Scalar) => Scalar>,
    Record<(typeof UNARY)[number] | "abs" | "floor" | "ceil", (a: Scalar) => Scalar> {
  round(a: Scalar, digits: number): Scalar;
  complex(re: number, im: number): Complex;
  fraction(numerator: bigint, denominator: bigint): Fraction;
  bignumber(text: string | number): BigNumber;
  config(settings: { precision: number }): void;
}

const withDigits = (precision: number) =>
  mathjs.create(
    {
      ...{ ...mathjs.addDependencies, ...mathjs.subtractDependencies, ...mathjs.multiplyDependencies },
      ...{ ...mathjs.divideDependencies, ...mathjs.powDependencies, ...mathjs.sqrtDependencies },
      ...{ ...mathjs.expDependencies, ...mathjs.logDependencies, ...mathjs.log10Dependencies },
      ...{ ...mathjs.sinDependencies, ...mathjs.cosDependencies, ...mathjs.tanDependencies },
      ...{ ...mathjs.asinDependencies, ...mathjs.acosDependencies, ...mathjs.atanDependencies },
      ...{ ...mathjs.tanhDependencies, ...mathjs.absDependencies, ...mathjs.floorDependencies },
      ...{ ...mathjs.ceilDependencies, ...mathjs.roundDependencies, ...mathjs.complexDependencies },
      ...{ ...mathjs.fractionDependencies, ...mathjs.bignumberDependencies },
    },
    { precision },
  ) as unknown as Library;

export let digits = DEFAULT_DIGITS;
export const library = withDigits(digits);

/** Sets the significant digits of high-precision numbers. */
export function setDigits(count: number) {
  if (count !== digits) library.config({ precision: (digits = count) });
}

export { isBigNumber as isBig, isComplex, isFraction } from "mathjs";
