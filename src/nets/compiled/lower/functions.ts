// Elementary functions in SIMD primitives, each good to a few units in float32's last place.
import type { Lane, Lanes } from "./lanes";

/** Split so that a small whole number times the first part is exact (Cody and Waite, 1980). */
const LN2 = [0.693359375, Math.LN2 - 0.693359375];
const PI = [3.140625, 9.67502593994140625e-4, Math.PI - 3.140625 - 9.67502593994140625e-4];

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const series = (terms: number, term: (index: number) => number) =>
  Array.from({ length: terms }, (_, index) => term(index));

const minusMultiple = (m: Lanes, x: Lane, times: Lane, parts: number[]) =>
  parts.reduce((rest: Lane, part) => m.multiplyAdd(times, -part, rest), x);

/** Adding 2²³ leaves the biased exponent in the lowest bits. It gives 0 for -127 and infinity for 128. */
const twoToThe = (m: Lanes, n: Lane) => m.apply("intoExponent", m.add(n, 2 ** 23 + 127));

/** eˣ = 2ⁿ (1 + rest), where x = n ln 2 + r and rest = eʳ − 1 by its Taylor series. */
function exponentialParts(m: Lanes, x: Lane) {
  const bounded = m.clamp(x, -88, 89);
  const n = m.apply("nearest", m.multiply(bounded, Math.LOG2E));
  const r = minusMultiple(m, bounded, n, LN2);
  return {
    power: twoToThe(m, n),
    rest: m.multiply(
      r,
      m.polynomial(
        r,
        series(7, (index) => 1 / factorial(index + 1)),
      ),
    ),
  };
}

export function exp(m: Lanes, x: Lane): Lane {
  const { power, rest } = exponentialParts(m, x);
  return m.multiply(power, m.add(rest, 1));
}

export function expm1(m: Lanes, x: Lane): Lane {
  const { power, rest } = exponentialParts(m, x);
  return m.choose(m.less(80, x), exp(m, x), m.multiplyAdd(power, rest, m.subtract(power, 1)));
}

/** ln x = n ln 2 + 2 artanh(s), where x = 2ⁿ f with f near 1, and s = (f − 1) / (f + 1). */
export function log(m: Lanes, x: Lane): Lane {
  const n = m.apply("atMost", m.subtract(m.apply("exponent", m.multiply(x, Math.SQRT2)), 127), 126);
  const f = m.multiply(x, twoToThe(m, m.negate(n)));
  const s = m.divide(m.subtract(f, 1), m.add(f, 1));
  const logF = m.multiply(
    s,
    m.polynomial(
      m.multiply(s, s),
      series(5, (index) => 2 / (2 * index + 1)),
    ),
  );
  const finite = m.multiplyAdd(n, LN2[0], m.multiplyAdd(n, LN2[1], logF));
  const positive = m.choose(m.less(x, Infinity), finite, x);
  return m.choose(m.less(0, x), positive, m.choose(m.apply("equal", x, 0), -Infinity, NaN));
}

/** The quotient undoes the rounding of 1 + x (Goldberg, 1991). */
export function log1p(m: Lanes, x: Lane): Lane {
  const sum = m.add(x, 1);
  const corrected = m.multiply(log(m, sum), m.divide(x, m.subtract(sum, 1)));
  return m.choose(m.apply("equal", sum, 1), x, m.choose(m.less(x, Infinity), corrected, x));
}

/** tanh x = t / (t + 2), where t = e²ˣ − 1. */
export function tanh(m: Lanes, x: Lane): Lane {
  const { power, rest } = exponentialParts(m, m.multiply(m.clamp(x, -10, 10), 2));
  const t = m.multiplyAdd(power, rest, m.subtract(power, 1));
  return m.divide(t, m.add(t, 2));
}

/** Abramowitz and Stegun, 7.1.26: within 1.5e-7, as in TensorFlow.js's own backends. */
export function erf(m: Lanes, x: Lane): Lane {
  const t = m.divide(1, m.multiplyAdd(m.abs(x), 0.3275911, 1));
  const sum = m.multiply(
    t,
    m.polynomial(t, [0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429]),
  );
  return m.signedLike(m.abs(m.subtract(1, m.multiply(sum, exp(m, m.negate(m.multiply(x, x)))))), x);
}

/** sin(x + shift π) = (−1)ⁿ sin r, where r = x − (n − shift) π is within ±π/2. */
export function sine(m: Lanes, x: Lane, shift: number): Lane {
  const n = m.apply("nearest", m.multiplyAdd(x, 1 / Math.PI, shift));
  const r = minusMultiple(m, x, m.subtract(n, shift), PI);
  const sinR = m.multiply(
    r,
    m.polynomial(
      m.multiply(r, r),
      series(7, (index) => (-1) ** index / factorial(2 * index + 1)),
    ),
  );
  return m.choose(isEven(m, n), sinR, m.negate(sinR));
}

const isWhole = (m: Lanes, x: Lane) => m.apply("equal", x, m.apply("floor", x));
const isEven = (m: Lanes, x: Lane) => isWhole(m, m.multiply(x, 0.5));

export function power(m: Lanes, base: Lane, exponent: Lane): Lane {
  if (exponent === 0.5) return m.apply("sqrt", base);
  if (typeof exponent === "number" && Number.isInteger(exponent) && Math.abs(exponent) <= 16) {
    const product = new Array<Lane>(Math.abs(exponent)).fill(base).reduce(m.multiply, 1);
    return exponent < 0 ? m.divide(1, product) : product;
  }
  const size = exp(m, m.multiply(exponent, log(m, m.abs(base))));
  const ofNegative = m.choose(isEven(m, exponent), size, m.choose(isWhole(m, exponent), m.negate(size), NaN));
  return m.choose(m.apply("equal", exponent, 0), 1, m.choose(m.less(base, 0), ofNegative, size));
}
