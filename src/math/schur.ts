import { dot } from "./products";
import { add, conj, convert, div, fail, magnitude, mul, sqrt, sub, type Scalar } from "./scalar";
import { identity, rowsOf, type Dense } from "./value";

const MAX_STEPS = 200;

/** The complex Schur form `a = q t q'`: Givens rotations to Hessenberg form, then QR steps with Wilkinson's shift. */
function schur(a: Dense) {
  const n = a.shape[0];
  const t = rowsOf(a).map((row) => row.map((x) => convert(x, "double")));
  const q = rowsOf(identity(n));

  /** The similarity on rows and columns `k` and `k + 1` that would turn (x, y) into (r, 0). */
  function rotate(k: number, x: Scalar, y: Scalar) {
    if (magnitude(y) === 0) return;
    const r = Math.hypot(magnitude(x), magnitude(y));
    const [c, s] = [div(x, r), div(y, r)];
    const [cBar, sBar] = [conj(c), conj(s)];
    const [upper, lower] = [t[k], t[k + 1]];
    t[k] = upper.map((u, j) => add(mul(cBar, u), mul(sBar, lower[j])));
    t[k + 1] = upper.map((u, j) => sub(mul(c, lower[j]), mul(s, u)));
    for (const row of [...t, ...q]) {
      const [u, v] = [row[k], row[k + 1]];
      row[k] = add(mul(u, c), mul(v, s));
      row[k + 1] = sub(mul(v, cBar), mul(u, sBar));
    }
  }

  function clear(i: number, j: number) {
    rotate(i - 1, t[i - 1][j], t[i][j]);
    t[i][j] = 0;
  }

  for (let j = 0; j < n - 2; j++) for (let i = n - 1; i > j + 1; i--) clear(i, j);
  const noise = Number.EPSILON * t.reduce((sum, row) => Math.hypot(sum, ...row.map(magnitude)), 0);
  for (let end = n - 1, steps = 0; end > 0;) {
    let top = end;
    while (top > 0 && magnitude(t[top][top - 1]) > noise) top--;
    if (top > 0) t[top][top - 1] = 0;
    if (top === end) {
      [end, steps] = [end - 1, 0];
      continue;
    }
    if (++steps > MAX_STEPS) fail("The eigenvalues did not converge.");
    const half = div(sub(t[end - 1][end - 1], t[end][end]), 2);
    const root = sqrt(add(mul(half, half), mul(t[end][end - 1], t[end - 1][end])));
    const [plus, minus] = [add(half, root), sub(half, root)];
    // Now and then another shift breaks the cycle that a permutation would stay in.
    const offset =
      steps % 10 === 0 ? magnitude(t[end][end - 1]) : magnitude(plus) < magnitude(minus) ? plus : minus;
    rotate(top, sub(t[top][top], add(t[end][end], offset)), t[top + 1][top]);
    for (let i = top + 2; i <= end; i++) clear(i, i - 2);
  }
  return { t, q, noise };
}

/** The eigenvalues and eigenvectors of any complex matrix. A defective one gets vectors that are all but parallel, as in LAPACK. */
export function complexEigenpairs(a: Dense) {
  const { t, q, noise } = schur(a);
  return t.map((row, k) => {
    const y = row.map((_, i): Scalar => Number(i === k));
    for (let i = k - 1; i >= 0; i--) {
      const gap = sub(row[k], t[i][i]);
      y[i] = div(dot(t[i], y), magnitude(gap) > noise ? gap : noise || 1);
      const size = magnitude(y[i]);
      if (size > 1) y.forEach((x, j) => (y[j] = div(x, size)));
    }
    return { value: row[k], vector: q.map((basis) => dot(basis, y)) };
  });
}
