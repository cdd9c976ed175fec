import { dot, norm } from "../vectors";
import type { Work } from "./rows";

const MAX_SWEEPS = 40;

/** A singular value, with its left vector times the value, and its right vector. */
export interface SingularTriple {
  value: number;
  scaledLeft: Float64Array;
  right: Float64Array;
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number) {
  for (let at = 0; at < a.length; at++) {
    const first = a[at];
    a[at] = cos * first - sin * b[at];
    b[at] = sin * first + cos * b[at];
  }
}

/** One-sided Jacobi (Hestenes, 1958), which finds even the small singular values to full relative accuracy. */
export function* singularTriples(columns: Float64Array[]): Work<SingularTriple[]> {
  const left = columns.map((column) => column.slice());
  const right = columns.map((_, j) => new Float64Array(columns.length).fill(1, j, j + 1));
  const negligible = 1e-34 * left.reduce((sum, column) => sum + dot(column, column), 0);
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let j = 1; j < left.length; j++) {
      for (let k = 0; k < j; k++) {
        const [a, b, shared] = [dot(left[j], left[j]), dot(left[k], left[k]), dot(left[j], left[k])];
        if (Math.abs(shared) <= 1e-15 * Math.sqrt(a) * Math.sqrt(b) || Math.min(a, b) <= negligible) continue;
        const zeta = (b - a) / (2 * shared);
        const tan = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.hypot(1, zeta));
        const cos = 1 / Math.hypot(1, tan);
        rotate(left[j], left[k], cos, cos * tan);
        rotate(right[j], right[k], cos, cos * tan);
        turned = true;
      }
      // Half a decomposition is of no use, so a stop waits for the end.
      yield 1 - 0.75 ** (sweep + j / left.length);
    }
  }
  return left.map((scaledLeft, j) => ({ value: norm(scaledLeft), scaledLeft, right: right[j] }));
}

/** The x that minimises |Ax − b|² + penalty |x|². */
export function solveSingular(triples: SingularTriple[], b: Float64Array, penalty = 0): Float64Array {
  const x = new Float64Array(triples.length);
  for (const { value, scaledLeft, right } of triples) {
    const share = dot(scaledLeft, b) / (value * value + penalty);
    for (let j = 0; j < x.length; j++) x[j] += share * right[j];
  }
  return x;
}
