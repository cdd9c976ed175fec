import { add, fail, isZero, mul, type Scalar } from "./scalar";
import { buildSparse, eachEntry, mapSparse } from "./sparse";
import {
  arrayOf,
  at,
  build,
  checkSize,
  dense,
  describe,
  isScalar,
  matrixOf,
  rowsOf,
  sizeText,
  type Dense,
  type Sparse,
  type Value,
} from "./value";

export function dot(u: Scalar[], v: Scalar[]): Scalar {
  let i = 0;
  // A sum that can only be a double is never boxed.
  let doubles = 0;
  for (let x, y; i < u.length && typeof (x = u[i]) === "number" && typeof (y = v[i]) === "number"; i++)
    doubles += x * y;
  let sum: Scalar = doubles;
  for (; i < u.length; i++) sum = add(sum, mul(u[i], v[i]));
  return sum;
}

export function mapValues(value: Value, change: (x: Scalar) => Scalar): Dense | Sparse {
  if (value.kind === "sparse" && isZero(change(0))) return mapSparse(value, (x) => change(x));
  const a = dense(value);
  return { ...build(a.shape, (i, j, k) => change(at(a, i, j, k))), columns: a.columns };
}

/** Element by element. Axes are matched from the last, and one of length 1 is repeated, as in NumPy. */
export function combine(left: Value, right: Value, join: (a: Scalar, b: Scalar) => Scalar): Dense | Sparse {
  if (isScalar(right)) return mapValues(left, (x) => join(x, right.data[0]));
  if (isScalar(left)) return mapValues(right, (x) => join(left.data[0], x));
  if (
    left.kind === "sparse" &&
    right.kind === "sparse" &&
    sizeText(left.shape) === sizeText(right.shape) &&
    isZero(join(0, 0))
  ) {
    return buildSparse(left.shape, (put) => {
      eachEntry(left, (i, j, x) => put(i, j, join(x, right.rows[i].get(j) ?? 0)));
      eachEntry(right, (i, j, x) => left.rows[i].has(j) || put(i, j, join(0, x)));
    });
  }
  const axes = Math.max(arrayOf(left).shape.length, arrayOf(right).shape.length);
  const [a, b] = [left, right].map(dense).map((x) => ({ ...x, shape: [1, 1, ...x.shape].slice(-axes) }));
  if (a.shape.some((n, axis) => n !== b.shape[axis] && n !== 1 && b.shape[axis] !== 1))
    fail(`Cannot pair the elements of ${describe(left)} and ${describe(right)}.`);
  const read = (x: Dense, i: number, j: number, k: number) =>
    at(x, i % x.shape[0], j % (x.shape[1] ?? 1), k % (x.shape[2] ?? 1));
  const shape = a.shape.map((n, axis) => Math.max(n, b.shape[axis]));
  const columns = [a, b].find((x) => axes === 2 && x.columns?.length === shape[1])?.columns;
  return { ...build(shape, (i, j, k) => join(read(a, i, j, k), read(b, i, j, k))), columns };
}

export function transpose(value: Value, change = (x: Scalar) => x): Dense | Sparse {
  if (value.kind === "sparse")
    return buildSparse(value.shape.toReversed(), (put) =>
      eachEntry(value, (i, j, x) => put(j, i, change(x))),
    );
  if (isScalar(value)) return mapValues(value, change);
  const a = matrixOf(value);
  return build(a.shape.toReversed(), (i, j) => change(at(a, j, i)));
}

/** The matrix product. A vector is a row on the left and a column on the right, so two give their dot product. */
export function product(left: Value, right: Value): Dense | Sparse {
  if (isScalar(left) || isScalar(right)) return combine(left, right, mul);
  const [a, b] = [arrayOf(left), arrayOf(right)];
  if (a.shape.length > 2 || b.shape.length > 2) fail("Tensors multiply with .*, modeProduct or multilinear.");
  if (a.kind === "dense" && a.shape.length === 1 && b.shape.length === 2 && b.shape[0] === 1)
    return product(matrixOf(a), b);
  if (a.shape.at(-1) !== b.shape[0])
    fail(
      `Cannot multiply ${describe(a)} by ${describe(b)}: the inner sizes differ. Transpose one with ', or use .* for elements.`,
    );
  const shape = [...a.shape.slice(0, -1), ...b.shape.slice(1)];
  if (a.kind === "sparse" && b.kind === "sparse")
    return buildSparse(shape, (put) =>
      eachEntry(a, (i, k, x) => b.rows[k].forEach((y, j) => put(i, j, mul(x, y)))),
    );
  checkSize(shape);
  const lines = (x: Dense | Sparse) =>
    x.kind === "sparse" ? x.rows : x.shape.length === 1 ? [x.data] : rowsOf(x);
  const [rows, columns] = [lines(a), lines(transpose(b))];
  const result = build([rows.length, columns.length], (i, j) => {
    const [u, v] = [rows[i], columns[j]];
    if (Array.isArray(u) && Array.isArray(v)) return dot(u, v);
    const [few, all] = (Array.isArray(u) ? [v, u] : [u, v]) as [Map<number, Scalar>, Scalar[]];
    let sum: Scalar = 0;
    few.forEach((x, k) => (sum = add(sum, mul(x, all[k]))));
    return sum;
  });
  return { ...result, shape, columns: b.kind === "dense" && shape.length === 2 ? b.columns : undefined };
}

/** Multiplies each fibre along `axis` by `m`: the mode-n product of Kolda and Bader. */
export function modeProduct(t: Dense, m: Dense, axis: number): Dense {
  if (m.shape[1] !== t.shape[axis])
    fail(
      `Axis ${axis + 1} of ${describe(t)} needs a matrix with ${t.shape[axis]} columns, not ${describe(m)}.`,
    );
  return build(t.shape.with(axis, m.shape[0]), (...place) => {
    const row = place[axis];
    let sum: Scalar = 0;
    for (place[axis] = 0; place[axis] < m.shape[1]; place[axis]++)
      sum = add(sum, mul(at(m, row, place[axis]), at(t, ...place)));
    return sum;
  });
}
