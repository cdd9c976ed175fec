import { dot } from "./vectors";

/** It must not keep `x`, which is reused. NaN and Infinity mark a point as not allowed. */
export type Objective = (x: Float64Array) => number;

export interface Minimum {
  x: Float64Array;
  value: number;
  converged: boolean;
}

interface Limits {
  maxIterations?: number;
  /** It stops when the value improves by less than `tolerance * (|value| + 1)`. */
  tolerance?: number;
}

interface SimplexOptions extends Limits {
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
  /** The edges of the first simplex. */
  steps?: ArrayLike<number>;
}

/** Nelder and Mead (1965). A point outside the bounds is evaluated on them, and penalised by its distance. */
export function nelderMead(
  objective: Objective,
  start: ArrayLike<number>,
  options: SimplexOptions = {},
): Minimum {
  const size = start.length;
  const { lower, upper, steps, maxIterations = 200 * size, tolerance = 1e-9 } = options;
  const clamp = (value: number, i: number) =>
    Math.min(upper?.[i] ?? Infinity, Math.max(lower?.[i] ?? -Infinity, value));
  const inside = new Float64Array(size);
  const vertexAt = (x: Float64Array) => {
    let outside = 0;
    for (let i = 0; i < size; i++) outside += Math.abs(x[i] - (inside[i] = clamp(x[i], i)));
    const value = objective(inside);
    return { x, value: value < Infinity ? value + outside * 1e-3 * (Math.abs(value) + 1) : Infinity };
  };
  const first = Float64Array.from(start, clamp);
  const simplex = [vertexAt(first)];
  for (let i = 0; i < size; i++) {
    const step = steps?.[i] ?? 0.1 * Math.max(1, Math.abs(first[i]));
    const x = first.slice();
    x[i] += clamp(x[i] + step, i) === x[i] + step ? step : -step;
    simplex.push(vertexAt(x));
  }
  const centre = new Float64Array(size);
  const along = (factor: number) =>
    vertexAt(centre.map((mid, i) => mid + factor * (mid - simplex[size].x[i])));
  let converged: boolean;
  for (let iteration = 0; ; iteration++) {
    simplex.sort((a, b) => a.value - b.value || 0);
    const best = simplex[0];
    const worst = simplex[size];
    converged = worst.value - best.value <= tolerance * (Math.abs(best.value) + 1);
    if (converged || iteration >= maxIterations || best.value === Infinity) break;
    centre.fill(0);
    for (let k = 0; k < size; k++) for (let i = 0; i < size; i++) centre[i] += simplex[k].x[i] / size;
    const reflected = along(1);
    if (reflected.value < best.value) {
      const expanded = along(2);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) simplex[size] = reflected;
    else {
      const contracted = along(reflected.value < worst.value ? 0.5 : -0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[size] = contracted;
      else
        for (let k = 1; k <= size; k++)
          simplex[k] = vertexAt(simplex[k].x.map((v, i) => (v + best.x[i]) / 2));
    }
  }
  const x = simplex[0].x.map(clamp);
  return { x, value: objective(x), converged };
}

interface BfgsOptions extends Limits {
  /** Fills `into`. Without it, differences are taken. */
  gradient?(x: Float64Array, into: Float64Array): void;
  /** Forward differences cost half as much as central ones, and are less exact. */
  differences?: "central" | "forward";
}

function differentiate(
  objective: Objective,
  x: Float64Array,
  value: number,
  central: boolean,
  into: Float64Array,
) {
  for (let i = 0; i < x.length; i++) {
    const kept = x[i];
    const step = (central ? 1e-5 : 1e-7) * Math.max(1, Math.abs(kept));
    x[i] = kept + step;
    const ahead = (objective(x) - value) / step;
    x[i] = kept - step;
    const behind = central || !Number.isFinite(ahead) ? (value - objective(x)) / step : NaN;
    x[i] = kept;
    into[i] = [(ahead + behind) / 2, ahead, behind].find(Number.isFinite) ?? 0;
  }
}

/** BFGS on the inverse Hessian, with a backtracking line search. It works best when x is of order one. */
export function bfgs(objective: Objective, start: ArrayLike<number>, options: BfgsOptions = {}): Minimum {
  const { maxIterations = 200, tolerance = 1e-10, differences = "central" } = options;
  let x = Float64Array.from(start);
  let value = objective(x);
  if (!Number.isFinite(value)) return { x, value, converged: false };
  const gradientHere = () => {
    const into = new Float64Array(x.length);
    if (options.gradient) options.gradient(x, into);
    else differentiate(objective, x, value, differences === "central", into);
    return into;
  };
  const identity = () => Array.from(x, (_, row) => x.map((_, column) => Number(row === column)));
  let inverse = identity();
  let gradient = gradientHere();
  let stalls = 0;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const direction = x.map((_, i) => -dot(inverse[i], gradient));
    const slope = dot(direction, gradient);
    let length = Math.min(1, 1 / Math.sqrt(dot(direction, direction)));
    const next = x.slice();
    let reached = Infinity;
    for (let tries = 0; slope < 0 && tries < 20; tries++, length *= 0.3) {
      for (let i = 0; i < x.length; i++) next[i] = x[i] + length * direction[i];
      reached = objective(next);
      if (reached <= value + 1e-4 * length * slope) break;
    }
    stalls = value - reached > tolerance * (Math.abs(value) + 1) ? 0 : stalls + 1;
    if (reached < value) {
      const step = next.map((entry, i) => entry - x[i]);
      const before = gradient;
      [x, value] = [next, reached];
      gradient = gradientHere();
      const change = gradient.map((entry, i) => entry - before[i]);
      const curvature = dot(step, change);
      if (curvature > 0) {
        const image = x.map((_, i) => dot(inverse[i], change));
        const weight = 1 + dot(image, change) / curvature;
        for (let i = 0; i < x.length; i++)
          for (let j = 0; j < x.length; j++)
            inverse[i][j] +=
              (weight * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]) / curvature;
      }
    }
    // A stall may come from a stale Hessian, so only a second one, straight downhill, ends the search.
    if (stalls > 1) return { x, value, converged: true };
    if (stalls > 0) inverse = identity();
  }
  return { x, value, converged: false };
}
