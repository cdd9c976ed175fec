import { inverse, solve } from "./elimination";
import { combine, product } from "./products";
import { add, compare, div, fail, isZero, mul, pow, real, sub, type Scalar } from "./scalar";
import { identity, isScalar, scalarOf, sideOf, truth, type Value } from "./value";

type Operator = (a: Value, b: Value) => Value;

const each =
  (join: (a: Scalar, b: Scalar) => Scalar): Operator =>
  (a, b) =>
    combine(a, b, join);
const test =
  (holds: (a: Scalar, b: Scalar) => boolean): Operator =>
  (a, b) =>
    isScalar(a) && isScalar(b)
      ? truth(holds(a.data[0], b.data[0]))
      : combine(a, b, (x, y) => Number(holds(x, y)));
const same = (a: Scalar, b: Scalar) => a === b || isZero(sub(a, b));

function power(a: Value, b: Value): Value {
  if (isScalar(a) && isScalar(b)) return combine(a, b, pow);
  const exponent = real(scalarOf(b));
  if (!Number.isSafeInteger(exponent)) fail("A matrix takes only whole powers. Use .^ for its elements.");
  const side = sideOf(a);
  let [square, result]: [Value, Value?] = [exponent < 0 ? inverse(a) : a];
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2)) {
    if (left % 2) result = result ? product(result, square) : square;
    if (left > 1) square = product(square, square);
  }
  return result ?? identity(side);
}

export const OPERATORS: Record<string, Operator> = {
  "+": each(add),
  "-": each(sub),
  "*": product,
  "/": (a, b) =>
    isScalar(b)
      ? combine(a, b, div)
      : fail("Only a number can follow /. Use ./ for elements, or inv or solve."),
  "\\": solve,
  "^": power,
  ".*": each(mul),
  "./": each(div),
  ".^": each(pow),
  "==": test(same),
  "!=": test((a, b) => !same(a, b)),
  "<": test((a, b) => compare(a, b) < 0),
  "<=": test((a, b) => compare(a, b) <= 0),
  ">": test((a, b) => compare(a, b) > 0),
  ">=": test((a, b) => compare(a, b) >= 0),
};
