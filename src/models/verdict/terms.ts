import { Cholesky } from "../../numeric/cholesky";
import { indicesWhere } from "../../numeric/summary";
import { dot, norm, range } from "../../numeric/vectors";

const ROWS_TO_SEARCH = 400;
/** All pairs of many columns are tried on fewer rows, within this many products. */
const PAIR_BUDGET = 1e7;
const MIN_ROWS_FOR_PAIRS = 24;
/** Of what is left to explain. */
const MIN_GAIN = 0.03;
export const MAX_PAIRED = 1500;

/** A column, or something derived from one or two. What is missing is not finite. */
export interface Term {
  columns: string[];
  values: Float64Array;
}

/** The first rows, with a mean of 0 and a length of 1. A missing value becomes the mean. */
function standardised(values: Float64Array, rows: number): Float64Array {
  const part = values.slice(0, rows);
  let [count, total, squares] = [0, 0, 0];
  for (let row = 0; row < part.length; row++) {
    if (!Number.isFinite(part[row])) continue;
    total += part[row];
    count++;
  }
  for (let row = 0; row < part.length; row++) {
    part[row] = Number.isFinite(part[row]) ? part[row] - total / count : 0;
    squares += part[row] ** 2;
  }
  const scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
  for (let row = 0; row < part.length; row++) part[row] *= scale;
  return part;
}

/** The two terms that together explain most of y. Neither need explain any alone, as with an end less a start. */
export function bestPair(all: Term[], y: Float64Array): Term[] {
  const terms = all.slice(0, MAX_PAIRED);
  const rows = Math.max(MIN_ROWS_FOR_PAIRS, Math.min(ROWS_TO_SEARCH, PAIR_BUDGET / terms.length ** 2));
  const xs = terms.map(({ values }) => standardised(values, rows));
  const response = standardised(y, rows);
  const r = xs.map((x) => dot(x, response));
  let best = { explained: 0, pair: [] as Term[] };
  for (let a = 0; a < xs.length; a++) {
    for (let b = 0; b < a; b++) {
      const between = dot(xs[a], xs[b]);
      const apart = 1 - between * between;
      const explained = (r[a] * r[a] + r[b] * r[b] - 2 * r[a] * r[b] * between) / apart;
      if (apart > 1e-12 && explained > best.explained) best = { explained, pair: [terms[b], terms[a]] };
    }
  }
  return best.pair;
}

/** Forward selection: after the terms to `start` with, each next is the one that explains most of what is left of y. */
export function selectTerms(terms: Term[], y: Float64Array, most: number, start: Term[] = []): Term[] {
  const xs = terms.map(({ values }) => standardised(values, ROWS_TO_SEARCH));
  const response = standardised(y, ROWS_TO_SEARCH);
  // What is left of each term's squared length, and of its product with y, beside the terms taken.
  const [lengths, products] = [xs.map((x) => dot(x, x)), xs.map((x) => dot(x, response))];
  const gainOf = (at: number) => (lengths[at] > 1e-12 ? products[at] ** 2 / lengths[at] : 0);
  const chosen: Term[] = [];
  const basis: Float64Array[] = [];
  let unexplained = 1;
  while (chosen.length < Math.min(most, terms.length)) {
    const next =
      chosen.length < start.length
        ? terms.indexOf(start[chosen.length])
        : range(terms.length).reduce((best, at) => (gainOf(at) > gainOf(best) ? at : best));
    if (!(gainOf(next) > Math.max(1e-12, MIN_GAIN * unexplained)) && chosen.length >= start.length) break;
    const rest = basis.reduce((left, unit) => {
      const along = dot(left, unit);
      return left.map((value, row) => value - along * unit[row]);
    }, xs[next]);
    const length = norm(rest);
    const unit = rest.map((value) => value / length);
    const explained = dot(unit, response);
    xs.forEach((x, at) => {
      const along = dot(x, unit);
      lengths[at] -= along * along;
      products[at] -= along * explained;
    });
    unexplained -= explained ** 2;
    basis.push(unit);
    chosen.push(terms[next]);
  }
  return chosen;
}

/** Least squares with an intercept, on some rows that have every value. */
export function fitTerms(terms: Term[], y: Float64Array, rows: Int32Array) {
  const centred = [...terms.map(({ values }) => values), y].map((values) => {
    const own = new Float64Array(rows.length);
    let total = 0;
    for (let at = 0; at < rows.length; at++) total += own[at] = values[rows[at]];
    for (let at = 0; at < rows.length; at++) own[at] -= total / rows.length;
    return own;
  });
  const residuals = centred.pop()!;
  const variation = dot(residuals, residuals);
  const gram = centred.flatMap((a) => centred.map((b) => dot(a, b)));
  const weights = new Cholesky(gram, terms.length).solve(centred.map((x) => dot(x, residuals)));
  centred.forEach((x, term) => {
    for (let at = 0; at < rows.length; at++) residuals[at] -= weights[term] * x[at];
  });
  return { weights, residuals, unexplained: dot(residuals, residuals) / variation };
}

export const completeRows = (terms: Term[], y: Float64Array) =>
  indicesWhere(
    y.length,
    (row) => Number.isFinite(y[row]) && terms.every(({ values }) => Number.isFinite(values[row])),
  );

export interface Formula {
  columns: string[];
  /** Such as `"a" + "b"`, if it is that plain. */
  written?: string;
}

/** Terms that are each added or taken away, or each multiplied or divided by. At least one sign is positive. */
export function write(terms: Term[], signs: ArrayLike<number>, [plus, minus]: string): string {
  const withSign = (sign: number) =>
    terms.filter((_, at) => Math.sign(signs[at]) === sign).map(({ columns }) => `"${columns[0]}"`);
  return [withSign(1).join(` ${plus} `), ...withSign(-1)].join(` ${minus} `);
}
