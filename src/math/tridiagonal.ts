import { fail } from "./scalar";

const MAX_ITERATIONS = 100;

/** Eigenvalues of a symmetric tridiagonal matrix in linear memory: QL steps with Wilkinson's shift, made implicitly. */
export function tridiagonalEigenvalues(diagonal: number[], beside: number[]): number[] {
  const d = Float64Array.from(diagonal);
  const e = Float64Array.from([...beside, 0]);
  for (let top = 0, steps = 0; top < d.length;) {
    let end = top;
    while (
      end < d.length - 1 &&
      !(Math.abs(e[end]) <= Number.EPSILON * (Math.abs(d[end]) + Math.abs(d[end + 1])))
    )
      end++;
    if (end === top) {
      [top, steps] = [top + 1, 0];
      continue;
    }
    if (++steps > MAX_ITERATIONS) fail("The eigenvalues did not converge. Check for NaN or infinite values.");
    const half = (d[top + 1] - d[top]) / (2 * e[top]);
    let lead = d[end] - d[top] + e[top] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1));
    let [sine, cosine, moved] = [1, 1, 0];
    let i = end - 1;
    for (; i >= top; i--) {
      const bulge = sine * e[i];
      const kept = cosine * e[i];
      const radius = (e[i + 1] = Math.hypot(bulge, lead));
      if (radius === 0) break;
      sine = bulge / radius;
      cosine = lead / radius;
      const below = d[i + 1] - moved;
      const turn = (d[i] - below) * sine + 2 * cosine * kept;
      moved = sine * turn;
      d[i + 1] = below + moved;
      lead = cosine * turn - kept;
    }
    d[i + 1] -= moved;
    if (i < top) e[top] = lead;
    e[end] = 0;
  }
  return [...d.sort()];
}
