import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { compileFormula, functions } from "../../runtime/formula/functions";
import { parseFormula } from "../../runtime/formula/parse";
import { derivative } from "./derivative";
import { formulaField } from "./field";

const parse = (text) => parseFormula(text, ["x", "y"]);
const valueOf = (formula, x, y = 0.7) => compileFormula(formula, ["x", "y"])([x, y]);

describe("parsing", () => {
  test.each([
    ["1 + 2 * x", 7],
    ["10 - x - 2", 5],
    ["12 / x / 2", 2],
    ["-x^2", -9],
    ["2^x^2", 512],
    ["2 ** -x", 0.125],
    ["+x - -1", 4],
    ["1.5e1 + .5 + 1E-1 * 10", 16.5],
    ["x + 1 >= 2 * 2", 1],
    ["if(x < 3, 1, max(x, 4))", 4],
    ["cos(pi) + log(e^x)", 2],
  ])("%s at x = 3 is %d", (text, value) => {
    expect(valueOf(parse(text), 3)).toBeCloseTo(value, 12);
  });

  test.each([
    ["", "The formula ends where a number or a name should be."],
    ["x +", "The formula ends where a number or a name should be."],
    ["x * / 2", 'The formula has "/" where a number or a name should be.'],
    ["(x + 1", 'The formula ends where a ")" should be.'],
    ["x + 1)", 'The formula has a ")" with no "(" before it.'],
    ["2x", 'The formula has "x" where an operator such as * should be.'],
    ["x(1 - x)", 'To multiply, write "x * (".'],
    ["z", '"z" is not known here. The formula can use "x" and "y".'],
    ["sin x", "sin is a function. Write sin(…)."],
    ["ln(x)", '"ln" is not a function. Use abs, sign'],
    ["max(x)", "max takes 2 values."],
    ["exp(x, 1)", "exp takes 1 value."],
    ["0 < x < 1", "Comparisons cannot be chained. Multiply them, as in (0 < x) * (x < 1)."],
    ["x+".repeat(250) + "x", "at most 500 characters"],
  ])("explains fault %#", (text, message) => {
    expect(() => parse(text)).toThrow(InputError);
    expect(formulaField(["x", "y"]).safeParse(text).error.issues[0].message).toContain(message);
  });

  test.each([
    "constructor",
    "__proto__",
    "toString",
    "valueOf",
    "hasOwnProperty",
    "globalThis",
    "eval",
    "Math",
  ])("%s means nothing", (name) => {
    for (const text of [name, `${name}(x)`, `x.${name}`, `x["${name}"]`, `exp.${name}(1)`])
      expect(() => parse(text)).toThrow(InputError);
  });

  test("the deepest nesting that fits is read", () => {
    expect(valueOf(parse(`${"(".repeat(249)}x${")".repeat(249)}`), 3)).toBe(3);
  });

  test("any text gives a number or an InputError", () => {
    const pieces = fc.constantFrom(..."xye1.+-*/^(),<=; `'", "max", "exp", "constructor");
    const check = (parts) => {
      let formula;
      try {
        formula = parse(parts.join(""));
      } catch (error) {
        return error instanceof InputError;
      }
      return typeof valueOf(formula, 1) === "number";
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 7 }), check), { seed: 1, numRuns: 2000 });
  });
});

describe("derivatives", () => {
  const written = (name, args) => (/^\w/.test(name) ? `${name}(${args})` : `(${args.join(name)})`);
  const callOf = (name, inner) =>
    fc.tuple(...new Array(functions[name].length).fill(inner)).map((args) => written(name, args));
  const leaves = fc.constantFrom("x", "x", "x", "y", "2", "3", "0.5", "(-1.5)");
  const nested = (inner) => fc.oneof(leaves, ...Object.keys(functions).map((name) => callOf(name, inner)));
  const points = fc.integer({ min: -200, max: 200 }).map((at) => at / 100 + 0.00371);

  test.each(Object.keys(functions))("of formulas in %s match finite differences", (name) => {
    const check = (text, x) => {
      const formula = parse(text);
      const slopeTo = (step) => (valueOf(formula, x + step) - valueOf(formula, x)) / step;
      const [left, right] = [slopeTo(-1e-6), slopeTo(1e-6)];
      // Not outside the domain, at a kink, or where rounding swamps the difference.
      fc.pre(
        Math.abs(left - right) < 1e-3 && Math.abs(valueOf(formula, x)) < 1e4 && partsAreFinite(formula, x),
      );
      const slope = valueOf(derivative(formula, "x"), x);
      expect(Math.abs(slope - (left + right) / 2)).toBeLessThan(1e-3 * Math.max(1, Math.abs(slope)));
    };
    fc.assert(fc.property(callOf(name, nested(nested(leaves))), points, check), { seed: 1, numRuns: 100 });
  });

  const partsAreFinite = (formula, x) =>
    Number.isFinite(valueOf(formula, x)) && (formula.args ?? []).every((arg) => partsAreFinite(arg, x));

  test.each(["sqrt(relu(x))", "max(x, 0)^0.5", "if(x > 0, log(x), 1)", "relu(x)^x^2", "sqrt(abs(x + 1))"])(
    "%s has the slope 0 at -1, not NaN",
    (text) => {
      expect(Math.abs(valueOf(derivative(parse(text), "x"), -1))).toBe(0);
    },
  );
});
