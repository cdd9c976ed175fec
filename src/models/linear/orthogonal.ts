import { norm } from "../../numeric/vectors";
import type { OrthogonalBasis } from "../../runtime/linear/format";

/** Polynomials that are orthonormal over `x`, by Stieltjes's procedure. `x` must have more distinct values than `degree`. */
export function orthogonalBasis(input: number, x: Float64Array, degree: number): OrthogonalBasis {
  const centers: number[] = [];
  const norms = [Math.sqrt(x.length)];
  let before = x.map(() => 0);
  let last = x.map(() => 1 / norms[0]);
  for (let k = 0; k < degree; k++) {
    centers.push(x.reduce((sum, value, at) => sum + value * last[at] ** 2, 0));
    const next = x.map((value, at) => (value - centers[k]) * last[at] - norms[k] * before[at]);
    norms.push(norm(next));
    [before, last] = [last, next.map((value) => value / norms[k + 1])];
  }
  return { input, centers, norms };
}
