import type { Formula, FunctionName } from "../../runtime/formula/functions";
import type { LinkName } from "../../runtime/links";
import type { TransformName } from "../../runtime/linear/transforms";
import {
  abs,
  add,
  atLeast,
  choose,
  divide,
  equal,
  floor,
  fround,
  greater,
  log,
  max,
  min,
  multiply,
  pow,
  sin,
  sqrt,
  subtract,
  total,
  unboundedExp,
  type Expr,
} from "./expr";

/** PostgreSQL fails where a result underflows. e⁻²³⁰ is 10⁻¹⁰⁰, which leaves room for the products that follow. */
const MAX_EXPONENT = 230;
const LOG_OF_LARGEST = 709.78;

export const clamp = (x: Expr, low: number, high: number) => min(max(x, low), high);
export const negate = (x: Expr) => multiply(-1, x);
export const square = (x: Expr) => multiply(x, x);
/** eˣ, for x ≤ 0. */
export const decay = (x: Expr) => unboundedExp(max(x, -MAX_EXPONENT));
/** PostgreSQL fails where a result overflows, too. */
export const exp = (x: Expr) => choose(greater(x, LOG_OF_LARGEST), Infinity, decay(x));
export const cos = (x: Expr) => sin(add(x, Math.PI / 2));
export const sign = (x: Expr) => choose(greater(x, 0), 1, choose(greater(0, x), -1, 0));
export const modulo = (x: Expr, by: number) => subtract(x, multiply(by, floor(divide(x, by))));

/** Engines fail outside the range of float32. */
export const toFloat32 = (x: Expr) => fround(choose(greater(abs(x), 1e-44), clamp(x, -1e38, 1e38), 0));

const boundedExp = (x: Expr) => unboundedExp(clamp(x, -MAX_EXPONENT, MAX_EXPONENT));
const sigmoid = (x: Expr) => divide(1, add(1, boundedExp(negate(x))));

/** For x ≥ 0. Below the limit, the series is nearer than the rounded sum. */
export function log1p(x: Expr): Expr {
  return choose(greater(x, 1e-6), log(add(1, x)), multiply(x, subtract(1, divide(x, 2))));
}

/** The runtime's approximation, and not the engine's function. */
function erf(x: Expr): Expr {
  const t = divide(1, add(1, multiply(0.3275911, abs(x))));
  const series = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592].reduce(
    (inner: Expr, coefficient) => multiply(t, add(coefficient, inner)),
    0,
  );
  return multiply(sign(x), subtract(1, multiply(series, decay(negate(square(max(abs(x), 1e-50)))))));
}

const truth = (test: Expr) => choose(test, 1, 0);

export const functions: Record<FunctionName, (...args: Expr[]) => Expr> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": pow,
  "<": (a, b) => truth(greater(b, a)),
  "<=": (a, b) => truth(atLeast(b, a)),
  ">": (a, b) => truth(greater(a, b)),
  ">=": (a, b) => truth(atLeast(a, b)),
  "==": (a, b) => truth(equal(a, b)),
  abs,
  sign,
  floor,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tanh: (x) => subtract(1, divide(2, add(1, boundedExp(multiply(2, x))))),
  erf,
  sigmoid,
  softplus: (x) => add(max(x, 0), log1p(decay(negate(abs(x))))),
  relu: (x) => max(x, 0),
  min,
  max,
  if: (test, then, otherwise) => choose(greater(abs(test), 0), then, otherwise),
};

export const applyFormula = (formula: Formula, x: Expr): Expr =>
  typeof formula === "object"
    ? functions[formula.call](...formula.args.map((arg) => applyFormula(arg, x)))
    : typeof formula === "number"
      ? formula
      : x;

export function toShares(amounts: Expr[]): Expr[] {
  const whole = total(amounts);
  return amounts.map((amount) => divide(amount, whole));
}

export function largestOf(values: Expr[]): Expr {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  return max(largestOf(values.slice(0, half)), largestOf(values.slice(half)));
}

export const links: Record<LinkName, (scores: Expr[]) => Expr[]> = {
  identity: (scores) => scores,
  softmax(scores) {
    const largest = largestOf(scores);
    return toShares(scores.map((score) => decay(subtract(score, largest))));
  },
  sigmoid: (scores) => scores.flatMap((score) => [divide(1, add(1, boundedExp(score))), sigmoid(score)]),
};

export const inverseTransforms: Record<TransformName, (score: Expr) => Expr> = {
  none: (score) => score,
  log: exp,
  log1p: (score) => subtract(exp(score), 1),
  sqrt: (score) => square(max(score, 0)),
  square: (score) => sqrt(max(score, 0)),
};
