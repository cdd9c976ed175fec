import { eigen } from "../eigen";
import { cholesky, determinant, inverse, lu, rowReduce, solve } from "../elimination";
import { nullSpace, pseudoInverse, qr, rank, svd } from "../orthogonal";
import { dot, product, transpose } from "../products";
import { abs, div, fail, inexact, isZero, larger, mul, pow, real, type Scalar, sqrt, total } from "../scalar";
import { entriesOf, isTridiagonal, sparseOf, storedIn } from "../sparse";
import { tridiagonalEigenvalues } from "../tridiagonal";
import {
  arrayOf,
  at,
  build,
  describe,
  fromRows,
  matrixOf,
  partsOf,
  scalar,
  scalarOf,
  sideOf,
  type Value,
  vector,
  vectorOf,
} from "../value";
import { diagonalOf } from "./building";
import type { Builtins } from "./kind";

function norm(value: Value, kind?: Value): Scalar {
  const a = arrayOf(value);
  const sizes = storedIn(a).map(abs);
  const p = !kind ? "fro" : kind.kind === "text" ? kind.text : real(scalarOf(kind));
  const isMatrix = a.shape.length === 2;
  if (p === "fro" || (p === 2 && !isMatrix)) {
    // Scaling by a power of two keeps the squares from overflowing, and rounds nothing.
    const most = sizes.reduce(larger, 0);
    const scale =
      typeof most === "number" && most > 0 && most < Infinity && sizes.every((x) => typeof x === "number")
        ? 2 ** Math.floor(Math.log2(most))
        : 1;
    return mul(scale, sqrt(total(sizes.map((x) => mul(div(x, scale), div(x, scale))))));
  }
  if (!isMatrix && p === "inf") return sizes.reduce(larger, 0);
  if (!isMatrix && p === 1) return total(sizes);
  if (!isMatrix && typeof p === "number" && p > 1)
    return pow(inexact(total(sizes.map((x) => pow(x, p)))), 1 / p);
  if (p === 2) return svd(matrixOf(a)).S.data[0];
  if (p !== 1 && p !== "inf") fail(`There is no norm ${p} of ${describe(a)}. Use 1, 2, "inf" or "fro".`);
  const { rows } = sparseOf(p === 1 ? transpose(a) : a);
  return rows.map((row) => total([...row.values()].map(abs))).reduce(larger);
}

export const algebra: Builtins<"Linear algebra"> = {
  det: ([a]) => scalar(determinant(a)),
  inv: ([a]) => inverse(a),
  pinv: ([a]) => pseudoInverse(matrixOf(a)),
  solve: ([a, b]) => solve(a, b),
  lstsq([a, b]) {
    if (matrixOf(a).shape[0] !== matrixOf(b).shape[0])
      fail(`The rows of ${describe(a)} and ${describe(b)} differ in number.`);
    return product(pseudoInverse(matrixOf(a)), b);
  },
  rank: ([a]) => scalar(rank(matrixOf(a))),
  trace([a]) {
    sideOf(a);
    return scalar(total(diagonalOf(a).data));
  },
  norm: ([a, kind]) => scalar(norm(a, kind)),
  cond([a]) {
    const { data } = svd(matrixOf(a)).S;
    return scalar(isZero(data.at(-1)!) ? Infinity : div(data[0], data.at(-1)!));
  },
  rref: ([a]) => fromRows(rowReduce(matrixOf(a)).rows),
  nullspace([value]) {
    const a = matrixOf(value);
    const basis = nullSpace(a);
    return basis.length > 0 ? transpose(fromRows(basis)) : build([a.shape[1], 1], () => 0);
  },
  lu: ([a]) => partsOf(lu(matrixOf(a))),
  qr: ([a]) => partsOf(qr(matrixOf(a))),
  chol: ([a]) => cholesky(matrixOf(a)),
  svd: ([a]) => partsOf(svd(matrixOf(a))),
  eig: ([a]) => partsOf(eigen(matrixOf(a))),
  eigvals([a]) {
    if (
      a.kind !== "sparse" ||
      a.shape[0] === 1 ||
      !isTridiagonal(a) ||
      entriesOf(a).some((x) => typeof x !== "number")
    )
      return eigen(matrixOf(a)).values;
    return vector(tridiagonalEigenvalues(diagonalOf(a).data.map(real), diagonalOf(a, 1).data.map(real)));
  },
  dot([a, b]) {
    const [u, v] = [a, b].map(vectorOf);
    return u.length === v.length
      ? scalar(dot(u, v))
      : fail(`The vectors have ${u.length} and ${v.length} values.`);
  },
  kron(args) {
    const [a, b] = args.map(matrixOf);
    const [n, m] = b.shape;
    return build([a.shape[0] * n, a.shape[1] * m], (i, j) =>
      mul(at(a, Math.floor(i / n), Math.floor(j / m)), at(b, i % n, j % m)),
    );
  },
};
