import { Random } from "../../numeric/random";
import { dot } from "../../numeric/vectors";
import { multiply, type Flat } from "./flat";

const MAX_STEPS = 2000;
const STEPS_BETWEEN_CHECKS = 20;

/** Bisection: x is above every eigenvalue of a tridiagonal T when all pivots of x I - T are positive. */
function largestOfTridiagonal(alphas: number[], betas: number[]): number {
  let low = Math.max(...alphas);
  let high = low + 2 * Math.max(...betas);
  for (let halving = 0; halving < 60; halving++) {
    const x = (low + high) / 2;
    let pivot = 1;
    if (alphas.every((alpha, at) => (pivot = x - alpha - betas[at] ** 2 / pivot) > 0)) high = x;
    else low = x;
  }
  return high;
}

/** Lanczos on a symmetric matrix. Lost orthogonality only repeats eigenvalues, so two vectors are enough. */
export function largestEigenvalue(matrix: Flat): { value: number; notes: string[] } {
  if (matrix.from.length === 0) return { value: 0, notes: [] };
  const random = new Random(1, "lanczos");
  let [before, vector, next] = [0, 1, 2].map(() => new Float64Array(matrix.size));
  vector = vector.map(() => random.normal());
  const norm = Math.sqrt(dot(vector, vector));
  vector = vector.map((value) => value / norm);
  const [alphas, betas]: number[][] = [[], [0]];
  let value = NaN;
  for (let step = 0; step < MAX_STEPS; step++) {
    const alpha = dot(multiply(matrix, vector, next), vector);
    for (let at = 0; at < next.length; at++) next[at] -= alpha * vector[at] + betas[step] * before[at];
    const beta = Math.sqrt(dot(next, next));
    alphas.push(alpha);
    const exhausted = beta <= 1e-12 * (Math.abs(alpha) + betas[step]);
    if (exhausted || alphas.length % STEPS_BETWEEN_CHECKS === 0) {
      const last = value;
      value = largestOfTridiagonal(alphas, betas);
      if (exhausted || Math.abs(value - last) <= 1e-12 * Math.abs(value)) return { value, notes: [] };
    }
    betas.push(beta);
    for (let at = 0; at < next.length; at++) next[at] /= beta;
    [before, vector, next] = [vector, next, before];
  }
  return {
    value,
    notes: [`The largest eigenvalue still rose after ${MAX_STEPS} steps, so it is slightly too low.`],
  };
}
