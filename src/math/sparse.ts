import { add, div, fail, isZero, largestOf, magnitude, mul, neg, type Scalar, sub } from "./scalar";
import { MAX_VALUES } from "./types";
import { dense, matrixOf, roundoff, type Rows, sizeText, type Sparse, type Value } from "./value";

const MAX_SIDE = 1_000_000;
export const SINGULAR =
  "The matrix is singular, or too near it for these numbers. Try pinv, lstsq or fraction(…).";

type Put = (i: number, j: number, x: Scalar) => void;
const tooFull = () => fail(`A sparse matrix holds at most ${sizeText([MAX_VALUES])} values.`);

/** Values put in the same place add up. */
export function buildSparse(shape: number[], fill: (put: Put) => void): Sparse {
  if (shape.some((n) => n > MAX_SIDE))
    fail(
      `${sizeText(shape)} is too large: a sparse matrix has at most ${sizeText([MAX_SIDE])} rows and columns.`,
    );
  const rows = Array.from({ length: shape[0] }, () => new Map<number, Scalar>());
  let count = 0;
  fill((i, j, x) => {
    const before = rows[i].get(j);
    const sum = before === undefined ? x : add(before, x);
    if (isZero(sum)) return void rows[i].delete(j);
    if (before === undefined && ++count > MAX_VALUES) tooFull();
    rows[i].set(j, sum);
  });
  return { kind: "sparse", shape, rows };
}

export const eachEntry = (a: Sparse, visit: Put) =>
  a.rows.forEach((row, i) => row.forEach((x, j) => visit(i, j, x)));
export const entriesOf = (a: Sparse) => a.rows.flatMap((row) => [...row.values()]);
/** The values that are held: of a sparse matrix, those other than zero. */
export const storedIn = (a: Value) => (a.kind === "sparse" ? entriesOf(a) : dense(a).data);
export const mapSparse = (a: Sparse, change: (x: Scalar, i: number, j: number) => Scalar) =>
  buildSparse(a.shape, (put) => eachEntry(a, (i, j, x) => put(i, j, change(x, i, j))));

export function sparseOf(value: Value): Sparse {
  if (value.kind === "sparse") return value;
  const { shape, data } = matrixOf(value);
  return buildSparse(shape, (put) =>
    data.forEach((x, place) => put(Math.floor(place / shape[1]), place % shape[1], x)),
  );
}

export function isTridiagonal(a: Sparse): boolean {
  const fits = (i: number, j: number, x: Scalar) =>
    Math.abs(i - j) <= 1 && isZero(sub(x, a.rows[j].get(i) ?? 0));
  return a.shape[0] === a.shape[1] && a.rows.every((row, i) => [...row].every(([j, x]) => fits(i, j, x)));
}

/**
 * Gaussian elimination with partial pivoting, on `[a | b]`. Rows wait under their first column, so a band matrix
 * takes linear time. Gives nothing if a column has no pivot.
 */
function triangulate(a: Sparse, b: Rows) {
  const n = a.shape[0];
  const rows = a.rows.map((row) => new Map(row));
  const waiting = rows.map((): number[] => []);
  const enlist = (i: number) => waiting[[...rows[i].keys()].reduce((x, y) => Math.min(x, y), n)]?.push(i);
  rows.forEach((_, i) => enlist(i));
  const order: number[] = [];
  let filled = 0;
  for (let k = 0; k < n; k++) {
    if (waiting[k].length === 0) return undefined;
    const p = waiting[k].reduce((x, y) => (magnitude(rows[y].get(k)!) > magnitude(rows[x].get(k)!) ? y : x));
    order.push(p);
    for (const i of waiting[k].splice(0)) {
      if (i === p) continue;
      const factor = div(rows[i].get(k)!, rows[p].get(k)!);
      filled -= rows[i].size;
      rows[p].forEach((x, j) => {
        const rest = sub(rows[i].get(j) ?? 0, mul(factor, x));
        if (j === k || isZero(rest)) rows[i].delete(j);
        else rows[i].set(j, rest);
      });
      if ((filled += rows[i].size) > MAX_VALUES) tooFull();
      if (b[i]) b[i] = b[i].map((x, j) => sub(x, mul(factor, b[p][j])));
      enlist(i);
    }
  }
  return { rows, order };
}

export function sparseSolve(a: Sparse, b: Rows): Rows {
  const { rows, order } = triangulate(a, b) ?? fail(SINGULAR);
  const epsilon = roundoff(entriesOf(a));
  const x: Rows = new Array(order.length);
  for (let k = order.length - 1; k >= 0; k--) {
    const [row, given] = [rows[order[k]], a.rows[order[k]]];
    const scale = largestOf([...given.values()]);
    if (epsilon > 0 && magnitude(row.get(k)!) <= order.length * epsilon * scale) fail(SINGULAR);
    x[k] = b[order[k]].map((rest, column) => {
      row.forEach((value, j) => j > k && (rest = sub(rest, mul(value, x[j][column]))));
      return div(rest, row.get(k)!);
    });
  }
  return x;
}

export function sparseDeterminant(a: Sparse): Scalar {
  const result = triangulate(a, []);
  if (!result) return 0;
  const { rows, order } = result;
  let product = order.reduce<Scalar>((sofar, i, k) => mul(sofar, rows[i].get(k)!), 1);
  for (let k = 0; k < order.length; k++) {
    for (let i; (i = order[k]) !== k; product = neg(product)) [order[k], order[i]] = [order[i], i];
  }
  return product;
}
