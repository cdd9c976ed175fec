import type { ColumnInfo } from "../../runtime/column";
import type { Vocabulary } from "../../runtime/text/vocabulary";
import type { Levels } from "./levels";
import type { Walk } from "./walk";

/** A column that a model reads. */
export interface ModelColumn extends ColumnInfo {
  /** Words that meant missing in training. Undefined for a model that takes its columns as they are written. */
  missing?: string[];
  /** Its numbers were written in a way that a plain cast from text could misread. */
  isSpelled: boolean;
}

export type Arithmetic = "+" | "-" | "*" | "/" | "min" | "max" | "pow";
export type MathFunction = "abs" | "floor" | "sqrt" | "exp" | "log" | "sin" | "fround";
/** These give truths, which only `if`, `and` and `or` take. */
export type Comparison = ">" | ">=" | "=" | "and" | "or";

/** A window that slides over an image, whose channels come last. A sequence is an image of height 1. */
export interface Window {
  layer: string;
  /** Height, width and channels. */
  shape: number[];
  size: number[];
  stride: number[];
  /** Top, left, bottom and right. */
  padding: number[];
}

export type Operation =
  // On each element. A single number goes with every element of a list.
  | { op: Arithmetic | MathFunction | Comparison | "if" }
  | { op: "among"; values: number[] }
  // From a column. A number that is missing or not finite is `MISSING`, so no other step meets a null.
  | { op: "number"; column: ModelColumn }
  | { op: "level"; column: ModelColumn; levels: Levels }
  | { op: "length"; column: ModelColumn }
  /** Each term's TF-IDF weight or, with `scores`, the sum of those times each list of weights. */
  | { op: "terms"; column: ModelColumn; vocabulary: Vocabulary; scores?: number[][] }
  /** The place in `values`, from 1, or 0. */
  | { op: "position"; values: number[] }
  /** `values[argument]`, from 0. */
  | { op: "lookup"; values: number[] }
  // On lists.
  | { op: "constants"; values: number[] }
  | { op: "join" | "sum" }
  | { op: "at"; place: number }
  | { op: "pick"; places: number[] }
  /** A dot product with each of `weights`. */
  | { op: "dense"; weights: number[][] }
  | { op: "walk"; walk: Walk }
  /** The kernel is by row, column, channel and filter. */
  | { op: "convolve"; window: Window; kernel: number[] }
  | { op: "pool"; window: Window; largest: boolean }
  /** Each element becomes the mean of its run of `size`. */
  | { op: "runMeans"; layer: string; size: number };

/** For each row, a float64 or a list of `width` of them. Steps that share an argument compute it once. */
export type Step = Operation & { args: Expr[]; width?: number };
export type Expr = number | Step;

export const widthOf = (expr: Expr) => (typeof expr === "number" ? undefined : expr.width);

export const step = (operation: Operation, args: Expr[] = [], width?: number): Step => ({
  ...operation,
  args,
  width,
});

const each = (operation: Operation, args: Expr[]) =>
  step(
    operation,
    args,
    args.map(widthOf).find((width) => width !== undefined),
  );

function folding(op: Arithmetic | MathFunction, apply: (...values: number[]) => number) {
  return (...args: Expr[]): Expr =>
    args.every((arg) => typeof arg === "number") ? apply(...args) : each({ op }, args);
}

const [minus, times, over] = [
  folding("-", (a, b) => a - b),
  folding("*", (a, b) => a * b),
  folding("/", (a, b) => a / b),
];

export const subtract = (a: Expr, b: Expr) => (b === 0 ? a : minus(a, b));
export const multiply = (a: Expr, b: Expr) => (a === 1 ? b : b === 1 ? a : times(a, b));
export const divide = (a: Expr, b: Expr) => (b === 1 ? a : over(a, b));
export const min = folding("min", Math.min);
export const max = folding("max", Math.max);
export const pow = folding("pow", Math.pow);
export const abs = folding("abs", Math.abs);
export const floor = folding("floor", Math.floor);
export const sqrt = folding("sqrt", Math.sqrt);
export const log = folding("log", Math.log);
export const sin = folding("sin", Math.sin);
export const fround = folding("fround", Math.fround);
export const unboundedExp = folding("exp", Math.exp);

/** Engines recurse over a sum's terms, so a longer sum is one of sums. */
const MAX_TERMS = 24;

export const add = (...terms: Expr[]): Expr => total(terms);

export function total(all: Expr[]): Expr {
  const terms = all.filter((term) => term !== 0);
  if (terms.every((term) => typeof term === "number")) return terms.reduce((sum, term) => sum + term, 0);
  if (terms.length > MAX_TERMS) return total(chunks(terms, MAX_TERMS).map(total));
  return terms.length === 1 ? terms[0] : each({ op: "+" }, terms);
}

export function chunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

/** A truth that is known beforehand is 0 or 1. */
function comparing(op: Comparison, holds: (a: number, b: number) => boolean) {
  return (a: Expr, b: Expr): Expr =>
    typeof a === "number" && typeof b === "number" ? Number(holds(a, b)) : each({ op }, [a, b]);
}

export const greater = comparing(">", (a, b) => a > b);
export const atLeast = comparing(">=", (a, b) => a >= b);
export const equal = comparing("=", (a, b) => a === b);

export const or = (a: Expr, b: Expr): Expr =>
  a === 1 || b === 0 ? a : b === 1 || a === 0 ? b : each({ op: "or" }, [a, b]);
export const and = (a: Expr, b: Expr): Expr =>
  a === 0 || b === 1 ? a : b === 0 || a === 1 ? b : each({ op: "and" }, [a, b]);

export function among(x: Expr, values: number[]): Expr {
  if (typeof x === "number" || values.length === 0) return Number(values.includes(x as number));
  return values.length === 1 ? equal(x, values[0]) : each({ op: "among", values }, [x]);
}

export function choose(test: Expr, then: Expr, otherwise: Expr): Expr {
  if (typeof test === "number") return test ? then : otherwise;
  return then === otherwise && !test.width ? then : each({ op: "if" }, [test, then, otherwise]);
}

export const lookup = (index: Expr, values: number[]): Expr =>
  typeof index === "number" || values.every((value) => value === values[0])
    ? values[typeof index === "number" ? index : 0]
    : step({ op: "lookup", values }, [index]);

/** Only to go with something that depends on the row. */
export function constants(list: ArrayLike<number>): Step {
  return step({ op: "constants", values: Array.from(list) }, [], list.length);
}

export const join = (parts: Expr[]): Step =>
  parts.length === 1 && widthOf(parts[0])
    ? (parts[0] as Step)
    : step(
        { op: "join" },
        parts,
        parts.reduce((sum: number, part) => sum + (widthOf(part) ?? 1), 0),
      );

export function at(list: Step, place: number): Expr {
  if (list.op !== "join") return step({ op: "at", place }, [list]);
  let rest = place;
  const part = list.args.find((arg) => (rest -= widthOf(arg) ?? 1) < 0)!;
  return widthOf(part) ? at(part as Step, rest + widthOf(part)!) : part;
}

export const elementsOf = (list: Step) => Array.from({ length: list.width! }, (_, place) => at(list, place));
export const sum = (list: Expr) => step({ op: "sum" }, [list]);
export const dense = (list: Step, weights: number[][]) =>
  step({ op: "dense", weights }, [list], weights.length);

/** How many steps and results take each step. */
export function countUses(results: Expr[]): Map<Step, number> {
  const uses = new Map<Step, number>();
  const pending = [...results];
  for (let expr; (expr = pending.pop()) !== undefined;) {
    if (typeof expr === "number") continue;
    if (!uses.has(expr)) for (const arg of expr.args) pending.push(arg);
    uses.set(expr, (uses.get(expr) ?? 0) + 1);
  }
  return uses;
}
