import { indicesWhere, sum } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import type { TargetValues } from "../features/target";
import { completeRows, fitTerms, MAX_PAIRED, selectTerms, write, type Formula, type Term } from "./terms";
import { MAX_UNEXPLAINED, sortedBy, unexplained } from "./unexplained";

const MAX_TERMS = 5;
const MAX_ENDS = 3;
const ROWS_TO_SCREEN = 200;
const MAX_CHECKED = 30;
/** In nats. With less to explain, one of a million formulas could fit by luck. */
const MIN_INFORMATION = 30;
const WINDOW = 10;
const WIDEST_CUT = 2.5;

/** In the order of `combine`. */
const WRITTEN = ["a + b", "a − b", "a × b", "a ÷ b", "b ÷ a", "a ÷ b²", "b ÷ a²"];

function combine(operation: number, a: number, b: number): number {
  if (operation < 3) return operation === 0 ? a + b : operation === 1 ? a - b : a * b;
  if (operation < 5) return operation === 3 ? a / b : b / a;
  return operation === 5 ? a / (b * b) : b / (a * a);
}

/** Whether a threshold parts the even places from the odd. Most formulas fail within a few rows. */
function parts(operation: number, a: Float64Array, b: Float64Array): boolean {
  let evenLow = Infinity;
  let oddLow = Infinity;
  let evenHigh = -Infinity;
  let oddHigh = -Infinity;
  for (let at = 0; at < a.length; at += 2) {
    const even = combine(operation, a[at], b[at]);
    const odd = combine(operation, a[at + 1], b[at + 1]);
    if (even < evenLow) evenLow = even;
    if (even > evenHigh) evenHigh = even;
    if (odd < oddLow) oddLow = odd;
    if (odd > oddHigh) oddHigh = odd;
    if (evenLow <= oddHigh && oddLow <= evenHigh) return false;
  }
  return evenLow <= evenHigh && oddLow <= oddHigh;
}

/**
 * Whether the classes lie apart, as species do. A threshold that someone chose cuts through a crowd instead: values are
 * as close to each other at the cut as they are on one side of it.
 */
function lieApart(keys: Float64Array, { values }: TargetValues, rows: Int32Array): boolean {
  const distinct = sortedBy(keys, rows).filter((row, at, all) => keys[row] !== keys[all[at - 1]]);
  const cuts = indicesWhere(
    distinct.length,
    (at) => at > 0 && values[distinct[at]] !== values[distinct[at - 1]],
  );
  return cuts.some((cut, index) => {
    const [start, end] = [cuts[index - 1] ?? 0, cuts[index + 1] ?? distinct.length];
    const width = Math.min(WINDOW, cut - start - 1, end - cut - 1);
    if (width < 1) return false;
    const span = (from: number) => keys[distinct[from + width]] - keys[distinct[from]];
    const usualSpan = (from: number, to: number) => {
      const spans = Float64Array.from(range(to - from - width, from), span).sort();
      return spans[spans.length >> 1];
    };
    return (
      span(cut - Math.ceil(width / 2)) > WIDEST_CUT * Math.max(usualSpan(start, cut), usualSpan(cut, end))
    );
  });
}

function rowsByClass({ values, classes }: TargetValues, rows: Int32Array): number[][] {
  const byClass = classes!.labels.map((): number[] => []);
  for (const row of rows) byClass[values[row]].push(row);
  return byClass.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length);
}

/** How the classes follow from some values, if they do. */
function relationTo(exact: Float64Array, target: TargetValues): "cut" | "apart" | undefined {
  // Sums of decimals that should tie differ in their last bits.
  const keys = exact.map((value) => Number(value.toPrecision(12)));
  const rows = completeRows([], keys);
  const information = sum(
    rowsByClass(target, rows).map(({ length }) => length * Math.log(rows.length / length)),
  );
  if (rows.length < keys.length / 2 || information < MIN_INFORMATION) return undefined;
  if (unexplained(keys, target, rows) >= MAX_UNEXPLAINED) return undefined;
  return lieApart(keys, target, rows) ? "apart" : "cut";
}

/** Where the classes lie apart by one formula, many others part them too, some of them narrowly. */
const EASY = "easy";

function findPair(
  columns: Term[],
  target: TargetValues,
  [first, second]: number[][],
): Formula | typeof EASY | undefined {
  const count = Math.min(ROWS_TO_SCREEN, first.length);
  const inTurn = range(count).flatMap((at) => [first[at], second[at % second.length]]);
  const screened = columns.map(({ values }) => new Float64Array(inTurn.map((row) => values[row])));
  let checked = 0;
  let found: Formula | undefined;
  for (let b = 1; b < Math.min(columns.length, MAX_PAIRED); b++) {
    for (let a = 0; a < b; a++) {
      for (let operation = 0; operation < WRITTEN.length; operation++) {
        if (!parts(operation, screened[a], screened[b])) continue;
        if (++checked > MAX_CHECKED) return found;
        const [left, right] = [columns[a], columns[b]];
        const keys = left.values.map((value, row) => combine(operation, value, right.values[row]));
        const relation = relationTo(keys, target);
        if (relation === "apart") return EASY;
        if (!relation) continue;
        const nameOf = (side: string) => `"${(side === "a" ? left : right).columns[0]}"`;
        const written = WRITTEN[operation].replace(/[ab]/g, nameOf);
        found ??= { columns: [...left.columns, ...right.columns], written };
      }
    }
  }
  return found;
}

/** Finds it if the class `end` is the lowest or the highest. */
function findLongerSum(columns: Term[], target: TargetValues, end: number): Formula | undefined {
  const y = target.values.map((label) => Number(label === end));
  const chosen = selectTerms(columns, y, MAX_TERMS);
  for (let count = 3; count <= chosen.length; count++) {
    const terms = columns.filter((term) => chosen.slice(0, count).includes(term));
    const { weights } = fitTerms(terms, y, completeRows(terms, y));
    const signs = weights.map((weight) => Math.sign(weight * weights[0]));
    const keys = y.map((_, row) =>
      terms.reduce((total, { values }, at) => total + signs[at] * values[row], 0),
    );
    if (!signs.includes(0) && relationTo(keys, target) === "cut")
      return { columns: terms.flatMap((term) => term.columns), written: write(terms, signs, "+−") };
  }
  return undefined;
}

/** A sum, difference, product or ratio of columns that was cut into the target's classes. */
export function findClassFormula(columns: Term[], target: TargetValues): Formula | undefined {
  const byClass = rowsByClass(target, Int32Array.from(target.values.keys()));
  if (byClass.length < 2) return undefined;
  const pair = findPair(columns, target, byClass);
  if (pair === EASY) return undefined;
  let found = pair;
  // Of all classes but one, at least one is at an end.
  for (const [row] of byClass.slice(0, Math.min(MAX_ENDS, byClass.length - 1)))
    found ??= findLongerSum(columns, target, target.values[row]);
  return found;
}
