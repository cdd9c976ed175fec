import { asRow, join } from "../indexing";
import { fail, real } from "../scalar";
import { buildSparse, mapSparse, sparseOf } from "../sparse";
import {
  arrayOf,
  at,
  build,
  dense,
  describe,
  identity,
  matrixOf,
  rowsOf,
  vectorOf,
  whole,
  type Value,
} from "../value";
import type { Builtin, Builtins } from "./kind";

const sizes = (args: Value[]) => args.map((n) => whole(n));
const offsetOf = (offset?: Value) => (offset ? whole(offset, -Infinity) : 0);
const diagonalLength = ([n, m]: number[], k: number) =>
  Math.max(0, k < 0 ? Math.min(n + k, m) : Math.min(n, m - k)) || fail(`The matrix has no diagonal ${k}.`);

export function diagonalOf(value: Value, k = 0) {
  const a = value.kind === "sparse" ? value : matrixOf(value);
  const [down, right] = [Math.max(0, -k), Math.max(0, k)];
  return build([diagonalLength(a.shape, k)], (i) =>
    a.kind === "sparse" ? (a.rows[i + down].get(i + right) ?? 0) : at(a, i + down, i + right),
  );
}

function valuesFor(value: Value, length: number) {
  const values = vectorOf(value);
  if (values.length !== 1 && values.length !== length)
    fail(`Expected one number or ${length}, but got ${describe(value)}.`);
  return (i: number) => values[i % values.length];
}

const triangle =
  (sign: number): Builtin =>
  ([value, offset]) => {
    const k = offsetOf(offset);
    const isKept = (i: number, j: number) => sign * (j - i - k) >= 0;
    if (value.kind === "sparse") return mapSparse(value, (x, i, j) => (isKept(i, j) ? x : 0));
    const a = matrixOf(value);
    return build(a.shape, (i, j) => (isKept(i, j) ? at(a, i, j) : 0));
  };

export const building: Builtins<"Building"> = {
  zeros: (args) => build(sizes(args), () => 0),
  ones: (args) => build(sizes(args), () => 1),
  random: (args, { random }) => build(sizes(args), () => random.uniform()),
  identity: ([n, m = n]) => identity(whole(n), whole(m)),
  diag([value, offset]) {
    const k = offsetOf(offset);
    if (arrayOf(value).shape.length > 1) return diagonalOf(value, k);
    const values = vectorOf(value);
    const side = values.length + Math.abs(k);
    return build([side, side], (i, j) => (j - i === k ? values[Math.min(i, j)] : 0));
  },
  setDiag([value, values, offset]) {
    const [a, k] = [matrixOf(value), offsetOf(offset)];
    const given = valuesFor(values, diagonalLength(a.shape, k));
    return build(a.shape, (i, j) => (j - i === k ? given(Math.min(i, j)) : at(a, i, j)));
  },
  blockDiag: (args) =>
    args.map(matrixOf).reduce((a, b) => {
      const [n, m] = a.shape;
      return build([n + b.shape[0], m + b.shape[1]], (i, j) =>
        i < n !== j < m ? 0 : i < n ? at(a, i, j) : at(b, i - n, j - m),
      );
    }),
  lower: triangle(-1),
  upper: triangle(1),
  hcat: (args) => join(args.map(matrixOf), 1),
  vcat: (args) => join(args.map(asRow), 0),
  sparse([value, n, m = n]) {
    if (!n) return sparseOf(value);
    const [lines, shape] = [asRow(value), sizes([n, m])];
    if (lines.shape[1] !== 3)
      fail(`Expected three columns (row, column, value), but got ${describe(value)}.`);
    return buildSparse(shape, (put) => {
      for (const line of rowsOf(lines)) {
        const place = line.slice(0, 2).map(real);
        if (place.some((i, axis) => !Number.isInteger(i) || i < 1 || i > shape[axis]))
          fail(`Row ${place[0]}, column ${place[1]} is outside the matrix. Positions count from 1.`);
        put(place[0] - 1, place[1] - 1, line[2]);
      }
    });
  },
  tridiagonal([diagonal, beside]) {
    const values = vectorOf(diagonal);
    const off = valuesFor(beside, values.length - 1);
    return buildSparse([values.length, values.length], (put) =>
      values.forEach((x, i) => {
        put(i, i, x);
        if (i === 0) return;
        put(i, i - 1, off(i - 1));
        put(i - 1, i, off(i - 1));
      }),
    );
  },
  dense: ([a]) => dense(a),
};
