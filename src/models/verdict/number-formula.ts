import { bestPair, completeRows, fitTerms, selectTerms, write, type Formula, type Term } from "./terms";

const MAX_TERMS = 8;
const MAX_ROWS = 500;
const MIN_ROWS = 20;
const ROWS_A_TERM = 5;
/** A formula may fail in a few rows, as where values were corrected by hand. */
const SHARE_KEPT = 0.95;
/** Of the target's variance. With free weights a real law can come close, so then little more than rounding may be left. */
const MAX_UNEXPLAINED = { plain: 1e-3, weighted: 2e-5 };
/** Of the target's usual distance from its median. */
const MAX_USUAL_MISS = 0.1;

const isNear = (value: number, wanted: number) => Math.abs(Math.abs(value / wanted) - 1) < 0.02;

const medianOf = (values: Float64Array) => values.toSorted()[values.length >> 1];

/** A few huge values can make up nearly all of the variance, so the ordinary rows must fit as well. */
function fitsUsualRows(misses: Float64Array, y: Float64Array): boolean {
  const middle = medianOf(y);
  const distances = y.map((value) => Math.abs(value - middle)).filter((distance) => distance > 0);
  return medianOf(misses) <= MAX_USUAL_MISS * medianOf(distances);
}

/** The weights with which the terms add up to y, if they do. */
function exactWeights(terms: Term[], y: Float64Array): Float64Array | undefined {
  const all = completeRows(terms, y).subarray(0, MAX_ROWS);
  if (all.length < Math.max(MIN_ROWS + ROWS_A_TERM * terms.length, y.length / 10)) return undefined;
  let rows: Int32Array = all;
  for (let round = 0; round < 3; round++) {
    const { weights, residuals, unexplained } = fitTerms(terms, y, rows);
    const isPlain = weights.every((weight) => isNear(weight, weights[0]));
    const isClose = unexplained < MAX_UNEXPLAINED[isPlain ? "plain" : "weighted"] / (round > 0 ? 10 : 1);
    const sizes = residuals.map(Math.abs);
    if (
      isClose &&
      fitsUsualRows(
        sizes,
        Float64Array.from(rows, (row) => y[row]),
      )
    )
      return weights;
    const limit = sizes.toSorted()[Math.floor(rows.length * Math.sqrt(SHARE_KEPT))];
    rows = rows.filter((_, at) => sizes[at] <= limit);
  }
  return undefined;
}

/** The fewest of the chosen terms that add up to y. */
function exactAmong(chosen: Term[], y: Float64Array) {
  const count = chosen.findIndex((_, at) => exactWeights(chosen.slice(0, at + 1), y)) + 1;
  if (count === 0) return undefined;
  let terms = chosen.slice(0, count);
  for (const term of chosen.slice(0, count)) {
    const others = terms.filter((each) => each !== term);
    if (others.length > 0 && exactWeights(others, y)) terms = others;
  }
  return { terms, weights: exactWeights(terms, y)! };
}

function searchSums(terms: Term[], y: Float64Array, pair: Term[], operators: string, columns: Term[]) {
  for (const start of [[], pair]) {
    const found = exactAmong(selectTerms(terms, y, MAX_TERMS, start), y);
    if (!found) continue;
    const order = found.terms.toSorted((a, b) => terms.indexOf(a) - terms.indexOf(b));
    const weights = order.map((term) => found.weights[found.terms.indexOf(term)]);
    const isPlain =
      order.every((term) => columns.includes(term)) &&
      weights.every((weight) => isNear(weight, 1)) &&
      weights.some((weight) => weight > 0);
    return {
      columns: [...new Set(order.flatMap((term) => term.columns))],
      ...(isPlain && order.length > 1 && { written: write(order, weights, operators) }),
    };
  }
  return undefined;
}

const logOf = (values: Float64Array) => values.map((value) => Math.log(Math.abs(value)));

/** A rate, such as a discount or a tax, multiplies as 1 − rate or 1 + rate. */
const asRates = ({ columns, values }: Term): Term[] =>
  values.some((value) => value < 0 || value >= 1)
    ? []
    : [-1, 1].map((sign) => ({ columns, values: values.map((value) => Math.log1p(sign * value)) }));

const productOf = (a: Term, b: Term): Term => ({
  columns: [...a.columns, ...b.columns],
  values: a.values.map((value, row) => value * b.values[row]),
});

/** A few columns whose sum or product, with any weights or powers, is the target. */
export function findNumberFormula(all: Term[], target: Float64Array): Formula | undefined {
  const y = target.subarray(0, 2 * MAX_ROWS);
  const columns = all.map((term) => ({ ...term, values: term.values.subarray(0, y.length) }));
  const pair = bestPair(columns, y);
  const sum = searchSums(columns, y, pair, "+−", columns);
  if (sum) return sum;

  const logs = columns.map((term) => ({ ...term, values: logOf(term.values) }));
  const factors = [...logs, ...columns.flatMap(asRates)];
  const product = searchSums(factors, logOf(y), bestPair(logs, logOf(y)), "×÷", logs);
  if (product) return product;

  // As in price × quantity + postage.
  const leading = selectTerms(columns, y, 4);
  const products = leading.flatMap((a, at) => leading.slice(0, at).map((b) => productOf(b, a)));
  return searchSums([...columns, ...products], y, pair, "+−", columns);
}
