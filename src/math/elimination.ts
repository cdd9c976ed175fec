import { sum } from "../numeric/summary";
import { isFraction } from "./library";
import {
  compare,
  conj,
  convert,
  div,
  fail,
  isZero,
  largestOf,
  magnitude,
  mul,
  neg,
  re,
  type Scalar,
  sqrt,
  sub,
} from "./scalar";
import { SINGULAR, sparseDeterminant, sparseSolve } from "./sparse";
import {
  at,
  build,
  dense,
  type Dense,
  describe,
  finite,
  fromRows,
  identity,
  matrixOf,
  roundoff,
  type Rows,
  rowsOf,
  sideOf,
  type Value,
  vector,
} from "./value";

// These work on every kind of number, so fractions give exact answers.

/** Whole doubles among exact values are made exact too, or dividing two of them would round. */
function workingRows(a: Dense, epsilon = roundoff(a.data)): Rows {
  const rows = rowsOf(finite(a));
  if (epsilon === Number.EPSILON) return rows;
  return rows.map((row) => row.map((x) => convert(x, epsilon === 0 ? "fraction" : "big")));
}

function pivotRow(rows: Rows, from: number, column: number): number {
  let best = from;
  for (let i = from + 1; i < rows.length; i++)
    if (isZero(rows[best][column]) || magnitude(rows[i][column]) > magnitude(rows[best][column]))
      best = isZero(rows[i][column]) ? best : i;
  return best;
}

function subtractRow(row: Scalar[], factor: Scalar, other: Scalar[], from = 0) {
  if (!isZero(factor)) for (let j = from; j < row.length; j++) row[j] = sub(row[j], mul(factor, other[j]));
}

/** Doolittle's method with partial pivoting. `rows` holds L below its diagonal, and U from there on. */
function factorise(rows: Rows) {
  const order = rows.map((_, i) => i);
  let swaps = 0;
  for (let k = 0; k < Math.min(rows.length, rows[0].length); k++) {
    const p = pivotRow(rows, k, k);
    if (p !== k) swaps++;
    [rows[k], rows[p], order[k], order[p]] = [rows[p], rows[k], order[p], order[k]];
    if (isZero(rows[k][k])) continue;
    for (let i = k + 1; i < rows.length; i++)
      subtractRow(rows[i], (rows[i][k] = div(rows[i][k], rows[k][k])), rows[k], k + 1);
  }
  return { rows, order, swaps };
}

export function lu(a: Dense) {
  const [n, m] = a.shape;
  const { rows, order } = factorise(workingRows(a));
  return {
    L: build([n, Math.min(n, m)], (i, j) => (j < i ? rows[i][j] : Number(i === j))),
    U: build([Math.min(n, m), m], (i, j) => (j < i ? 0 : rows[i][j])),
    P: build([n, n], (i, j) => Number(order[i] === j)),
  };
}

export function determinant(value: Value): Scalar {
  sideOf(value);
  if (value.kind === "sparse") return sparseDeterminant(value);
  const { rows, swaps } = factorise(workingRows(matrixOf(value)));
  return rows.reduce<Scalar>((product, row, k) => mul(product, row[k]), swaps % 2 ? -1 : 1);
}

function denseSolve(a: Dense, b: Rows): Rows {
  const [n, epsilon] = [a.shape[0], roundoff(a.data)];
  // Rows are scaled to 1 and pivots judged against their column, so that units alone make nothing singular.
  const given = workingRows(a, epsilon);
  const scales = given.map((row) =>
    epsilon === Number.EPSILON ? 2 ** Math.round(Math.log2(largestOf(row) || 1)) : 1,
  );
  const scaled = given.map((row, i) => row.map((x) => div(x, scales[i])));
  const limits = scaled.map((_, j) => n * epsilon * largestOf(scaled.map((row) => row[j])));
  const { rows, order } = factorise(scaled);
  if (rows.some((row, k) => (isFraction(row[k]) ? isZero(row[k]) : magnitude(row[k]) <= limits[k])))
    fail(SINGULAR);
  const x = order.map((i) => b[i].map((value) => div(value, scales[i])));
  for (let i = 0; i < n; i++) for (let k = 0; k < i; k++) subtractRow(x[i], rows[i][k], x[k]);
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) subtractRow(x[i], rows[i][k], x[k]);
    x[i] = x[i].map((value) => div(value, rows[i][i]));
  }
  return x;
}

export function solve(a: Value, b: Value): Dense {
  const right = matrixOf(b);
  if (sideOf(a) !== right.shape[0])
    fail(`Cannot solve ${describe(a)} for ${describe(b)}: their rows differ in number.`);
  const x = a.kind === "sparse" ? sparseSolve(a, rowsOf(right)) : denseSolve(matrixOf(a), rowsOf(right));
  return dense(b).shape.length < 2 ? vector(x.flat()) : fromRows(x);
}

export const inverse = (a: Value) => solve(a, identity(sideOf(a)));

/** Gauss-Jordan elimination. */
export function rowReduce(a: Dense) {
  const rows = workingRows(a);
  const epsilon = roundoff(a.data);
  const rowSum = (row: Scalar[]) => sum(row.map(magnitude));
  const noise = epsilon && Math.max(...a.shape) * epsilon * largestOf(rows.map(rowSum));
  const pivots: number[] = [];
  for (let j = 0; j < a.shape[1] && pivots.length < rows.length; j++) {
    const k = pivots.length;
    const p = pivotRow(rows, k, j);
    const pivot = rows[p][j];
    if (noise ? magnitude(pivot) <= noise : isZero(pivot)) {
      for (let i = k; i < rows.length; i++) rows[i][j] = 0;
      continue;
    }
    [rows[p], rows[k]] = [rows[k], rows[p].map((x) => div(x, pivot))];
    rows.forEach((row, i) => i !== k && subtractRow(row, row[j], rows[k], j));
    pivots.push(j);
  }
  return { rows, pivots };
}

/** One vector for each column without a pivot. */
export function exactNullSpace(a: Dense): Rows {
  const { rows, pivots } = rowReduce(a);
  const all = rows[0].map((_, j) => j);
  return all
    .filter((free) => !pivots.includes(free))
    .map((free) =>
      all.map((j) => (pivots.includes(j) ? neg(rows[pivots.indexOf(j)][free]) : Number(j === free))),
    );
}

export function isHermitian(a: Dense): boolean {
  const [n, m] = a.shape;
  const noise = 100 * roundoff(a.data) * largestOf(a.data);
  return (
    n === m &&
    a.data.every((x, place) => magnitude(sub(x, conj(at(a, place % n, Math.floor(place / n))))) <= noise)
  );
}

export function cholesky(a: Dense): Dense {
  const n = sideOf(a);
  const rows = workingRows(a);
  if (!isHermitian(a)) fail("The matrix is not symmetric.");
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = rows[i][j];
      for (let k = 0; k < j; k++) rest = sub(rest, mul(rows[i][k], conj(rows[j][k])));
      if (i === j && !(compare(re(rest), 0) > 0)) fail("The matrix is not positive definite.");
      rows[i][j] = i === j ? sqrt(re(rest)) : div(rest, rows[j][j]);
    }
  }
  return build([n, n], (i, j) => (j > i ? 0 : rows[i][j]));
}
