import { EigenvalueDecomposition } from "ml-matrix";
import { isHermitian } from "./elimination";
import { isComplex } from "./library";
import { isPlain, lengthOf, svd, toLibrary } from "./orthogonal";
import { transpose } from "./products";
import {
  abs,
  add,
  compare,
  complex,
  div,
  fail,
  im,
  inexact,
  mul,
  neg,
  re,
  real,
  type Scalar,
  sub,
  tidy,
} from "./scalar";
import { complexEigenpairs } from "./schur";
import { at, build, dense, type Dense, finite, fromRows, rowsOf, sideOf, vector } from "./value";

function realEigenpairs(a: Dense, assumeSymmetric: boolean) {
  const given = toLibrary(a);
  const {
    realEigenvalues,
    imaginaryEigenvalues,
    eigenvectorMatrix: v,
  } = new EigenvalueDecomposition(given, { assumeSymmetric });
  return realEigenvalues.map((x, j) => {
    // The vectors of a conjugate pair come as a real and an imaginary column.
    const sign = Math.sign(imaginaryEigenvalues[j]);
    const first = sign < 0 ? j - 1 : j;
    const column = v.getColumn(first).map((part, i) => complex(part, sign && sign * v.get(i, first + 1)));
    return { value: complex(x, imaginaryEigenvalues[j]), vector: column };
  });
}

/** A Hermitian matrix shifted to be positive definite has its eigenvectors as singular vectors. */
function hermitianEigenpairs(a: Dense) {
  const by = mul(2, inexact(a.data.map(abs).reduce(add)));
  const { S, V } = svd(build(a.shape, (i, j) => (i === j ? add(re(at(a, i, j)), by) : at(a, i, j))));
  return rowsOf(dense(transpose(V))).map((column, j) => ({ value: sub(S.data[j], by), vector: column }));
}

/** In rising order of the real part, with vectors of length 1. */
export function eigen(a: Dense) {
  sideOf(finite(a));
  const symmetric = isHermitian(a);
  const pairs = isPlain(a)
    ? realEigenpairs(a, symmetric)
    : symmetric
      ? hermitianEigenpairs(a)
      : a.data.some(isComplex)
        ? complexEigenpairs(a)
        : fail("High-precision eigenvalues need a symmetric matrix. Use number(…) for this one.");
  pairs.sort((x, y) => compare(re(x.value), re(y.value)) || im(x.value) - im(y.value));
  const unit = (column: Scalar[]) => {
    const length = lengthOf(column);
    return column.map((x) => div(x, real(re(column[0])) < 0 ? neg(length) : length));
  };
  return {
    values: vector(pairs.map(({ value }) => tidy(value))),
    vectors: dense(transpose(fromRows(pairs.map((pair) => unit(pair.vector))))),
  };
}
