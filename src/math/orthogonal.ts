import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { exactNullSpace, rowReduce } from "./elimination";
import { isBig, isComplex } from "./library";
import { dot, product, transpose } from "./products";
import {
  abs,
  add,
  compare,
  conj,
  convert,
  div,
  isZero,
  magnitude,
  mul,
  re,
  real,
  type Scalar,
  sqrt,
  sub,
} from "./scalar";
import { at, build, dense, type Dense, finite, identity, roundoff, type Rows, rowsOf, vector } from "./value";

const MAX_SWEEPS = 60;

export const isPlain = (a: Dense) => !a.data.some((x) => isComplex(x) || isBig(x));
export const toLibrary = (a: Dense) => Matrix.from1DArray(a.shape[0], a.shape[1], a.data.map(real));
const fromLibrary = (a: Matrix) => build([a.rows, a.columns], (i, j) => a.get(i, j));
const fromColumns = (columns: Rows) => build([columns[0].length, columns.length], (i, j) => columns[j][i]);
const adjoint = (a: Dense) => dense(transpose(a, conj));
const inner = (u: Scalar[], v: Scalar[]) => dot(u.map(conj), v);
export const lengthOf = (u: Scalar[]) => sqrt(re(inner(u, u)));

function columnsOf(a: Dense): Rows {
  const mode = a.data.some(isBig) && !a.data.some(isComplex) ? "big" : "double";
  return rowsOf(dense(transpose(a))).map((column) => column.map((x) => convert(x, mode)));
}

/** Householder reflections, for real, complex and high-precision values. Q has no more columns than `a`. */
export function qr(a: Dense) {
  const [n, m] = finite(a).shape;
  const rank = Math.min(n, m);
  const columns = columnsOf(a);
  const reflections: ((column: Scalar[]) => void)[] = [];
  for (let k = 0; k < rank; k++) {
    const v = columns[k].slice(k);
    const length = lengthOf(v);
    if (isZero(length)) continue;
    v[0] = add(v[0], isZero(v[0]) ? length : mul(div(v[0], abs(v[0])), length));
    const scale = div(2, re(inner(v, v)));
    reflections.unshift((column) => {
      const factor = mul(scale, inner(v, column.slice(k)));
      v.forEach((x, i) => (column[k + i] = sub(column[k + i], mul(factor, x))));
    });
    columns.slice(k).forEach(reflections[0]);
  }
  const q = rowsOf(identity(rank, n));
  for (const reflect of reflections) q.forEach(reflect);
  return { Q: fromColumns(q), R: build([rank, m], (i, j) => (j < i ? 0 : columns[j][i])) };
}

/** Hestenes' one-sided Jacobi method: rotates pairs of columns until all are orthogonal. */
function jacobiSvd(a: Dense) {
  const w = columnsOf(a);
  const v = rowsOf(identity(w.length));
  const epsilon = 4 * roundoff(w.flat());
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < w.length; p++) {
      for (let q = p + 1; q < w.length; q++) {
        const [alpha, beta, gamma] = [re(inner(w[p], w[p])), re(inner(w[q], w[q])), inner(w[p], w[q])];
        if (magnitude(gamma) <= epsilon * Math.sqrt(real(alpha)) * Math.sqrt(real(beta))) continue;
        const zeta = div(sub(beta, alpha), mul(2, abs(gamma)));
        const t = div(real(zeta) < 0 ? -1 : 1, add(abs(zeta), sqrt(add(1, mul(zeta, zeta)))));
        const c = div(1, sqrt(add(1, mul(t, t))));
        const s = mul(mul(c, t), div(gamma, abs(gamma)));
        for (const side of [w, v]) {
          const [x, y] = [side[p], side[q]];
          side[p] = x.map((_, i) => sub(mul(c, x[i]), mul(conj(s), y[i])));
          side[q] = x.map((_, i) => add(mul(s, x[i]), mul(c, y[i])));
        }
        turned = true;
      }
    }
  }
  const lengths = w.map(lengthOf);
  const order = w.map((_, j) => j).sort((x, y) => compare(lengths[y], lengths[x]));
  // Normalising by QR also gives a direction to columns of length zero.
  const { Q, R } = qr(fromColumns(order.map((j) => w[j])));
  const phases = order.map((_, j) => at(R, j, j)).map((r) => (isZero(r) ? 1 : div(r, abs(r))));
  const U = build(Q.shape, (i, j) => mul(at(Q, i, j), phases[j]));
  return { U, S: vector(order.map((j) => lengths[j])), V: fromColumns(order.map((j) => v[j])) };
}

/** The thin decomposition `a = U diag(S) V'`. */
export function svd(a: Dense): { U: Dense; S: Dense; V: Dense } {
  if (a.shape[0] < a.shape[1]) {
    const { U, S, V } = svd(adjoint(a));
    return { U: V, S, V: U };
  }
  if (!isPlain(finite(a))) return jacobiSvd(a);
  const { leftSingularVectors, diagonal, rightSingularVectors } = new SingularValueDecomposition(
    toLibrary(a),
  );
  return {
    U: fromLibrary(leftSingularVectors),
    S: vector(diagonal.slice(0, a.shape[1])),
    V: fromLibrary(rightSingularVectors),
  };
}

function rankFrom(a: Dense, { data }: Dense): number {
  const noise = Math.max(...a.shape) * roundoff(data) * real(data[0]);
  return data.filter((x) => real(x) > noise).length;
}

export const rank = (a: Dense) =>
  roundoff(a.data) === 0 ? rowReduce(a).pivots.length : rankFrom(a, svd(a).S);

/** Vectors that span the null space. */
export function nullSpace(a: Dense): Rows {
  if (roundoff(a.data) === 0) return exactNullSpace(a);
  const [n, m] = a.shape;
  const { S, V } = svd(build([Math.max(n, m), m], (i, j) => (i < n ? at(a, i, j) : 0)));
  return rowsOf(dense(transpose(V))).slice(rankFrom(a, S));
}

export function pseudoInverse(a: Dense): Dense {
  const { U, S, V } = svd(a);
  const kept = rankFrom(a, S);
  return dense(
    product(
      build(V.shape, (i, j) => (j < kept ? div(at(V, i, j), S.data[j]) : 0)),
      adjoint(U),
    ),
  );
}
