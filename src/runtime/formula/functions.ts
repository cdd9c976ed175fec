/** Abramowitz and Stegun, 7.1.26: within 1.5e-7, and what every training backend uses. */
export function erf(x: number): number {
  const t = 1 / (1 + 0.3275911 * Math.abs(x));
  const sum =
    t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
  return Math.sign(x) * (1 - sum * Math.exp(-x * x));
}

/** All that a formula can call. Each takes as many arguments as it declares; true is 1 and false is 0. */
export const functions = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  "^": (a: number, b: number) => a ** b,
  "<": (a: number, b: number) => Number(a < b),
  "<=": (a: number, b: number) => Number(a <= b),
  ">": (a: number, b: number) => Number(a > b),
  ">=": (a: number, b: number) => Number(a >= b),
  "==": (a: number, b: number) => Number(a === b),
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tanh: Math.tanh,
  erf,
  sigmoid: (x: number) => 1 / (1 + Math.exp(-x)),
  softplus: (x: number) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
  relu: (x: number) => Math.max(x, 0),
  min: Math.min,
  max: Math.max,
  if: (test: number, then: number, otherwise: number) => (test ? then : otherwise),
} satisfies Record<string, (...values: number[]) => number>;

export type FunctionName = keyof typeof functions;

/** A number, a variable's name, or a call. */
export type Formula = number | string | { call: FunctionName; args: Formula[] };

/** A call, or its value if the arguments are all numbers. */
export function call(name: FunctionName, ...args: Formula[]): Formula {
  const apply: (...values: number[]) => number = functions[name];
  return args.every((arg) => typeof arg === "number") ? apply(...args) : { call: name, args };
}

/** A function that takes the values of `variables`, in that order. */
export function compileFormula(formula: Formula, variables: string[]): (values: number[]) => number {
  if (typeof formula === "number") return () => formula;
  if (typeof formula === "string") {
    const at = variables.indexOf(formula);
    return (values) => values[at];
  }
  const apply: (...values: number[]) => number = functions[formula.call];
  const [a, b, c] = formula.args.map((arg) => compileFormula(arg, variables));
  if (c) return (values) => apply(a(values), b(values), c(values));
  return b ? (values) => apply(a(values), b(values)) : (values) => apply(a(values));
}
