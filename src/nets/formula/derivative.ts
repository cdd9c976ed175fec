import { call, type Formula, type FunctionName } from "../../runtime/formula/functions";

const plus = (a: Formula, b: Formula) => (a === 0 ? b : b === 0 ? a : call("+", a, b));
const times = (a: Formula, b: Formula) =>
  a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : call("*", a, b);
const minus = (a: Formula, b: Formula) => plus(a, times(-1, b));
const over = (a: Formula, b: Formula) => (a === 0 ? 0 : call("/", a, b));
const square = (a: Formula) => call("^", a, 2);

/** A product that is 0 wherever `a` is, even if `b` is infinite: the slope of sqrt(relu(x)) below 0, say. */
const timesUnlessZero = (a: Formula, b: Formula) =>
  typeof a === "number" || Number.isFinite(b) ? times(a, b) : call("if", a, times(a, b), 0);

/** Given a call's arguments, their derivatives and the call itself. */
type Rule = (args: Formula[], slopes: Formula[], self: Formula) => Formula;

const flat: Rule = () => 0;
const chain =
  (outer: (x: Formula, self: Formula) => Formula): Rule =>
  ([x], [dx], self) =>
    times(dx, outer(x, self));

const RULES: Record<FunctionName, Rule> = {
  "+": (_, [da, db]) => plus(da, db),
  "-": (_, [da, db]) => minus(da, db),
  "*": ([a, b], [da, db]) => plus(times(da, b), times(a, db)),
  "/": ([, b], [da, db], self) => over(minus(da, times(self, db)), b),
  "^": ([a, b], [da, db], self) => {
    const byBase = times(b, call("^", a, minus(b, 1)));
    const scaled = typeof b === "number" && b >= 1 ? times : timesUnlessZero;
    return plus(scaled(da, byBase), timesUnlessZero(db, timesUnlessZero(self, call("log", a))));
  },
  "<": flat,
  "<=": flat,
  ">": flat,
  ">=": flat,
  "==": flat,
  sign: flat,
  floor: flat,
  abs: chain((x) => call("sign", x)),
  sqrt: (_, [dx], self) => timesUnlessZero(dx, over(0.5, self)),
  exp: chain((_, self) => self),
  log: chain((x) => over(1, x)),
  sin: chain((x) => call("cos", x)),
  cos: chain((x) => times(-1, call("sin", x))),
  tanh: chain((_, self) => minus(1, square(self))),
  erf: chain((x) => times(2 / Math.sqrt(Math.PI), call("exp", times(-1, square(x))))),
  sigmoid: chain((_, self) => times(self, minus(1, self))),
  softplus: chain((x) => call("sigmoid", x)),
  relu: chain((x) => call(">", x, 0)),
  min: ([a, b], [da, db]) => call("if", call("<=", a, b), da, db),
  max: ([a, b], [da, db]) => call("if", call(">=", a, b), da, db),
  if: ([test], [, then, otherwise]) => call("if", test, then, otherwise),
};

export function derivative(formula: Formula, variable: string): Formula {
  if (typeof formula !== "object") return Number(formula === variable);
  const slopes = formula.args.map((arg) => derivative(arg, variable));
  return slopes.every((slope) => slope === 0) ? 0 : RULES[formula.call](formula.args, slopes, formula);
}
