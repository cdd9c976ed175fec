import { Cholesky } from "../../numeric/cholesky";
import { bfgs } from "../../numeric/minimize";
import { conditionalCost, exactLikelihood, type Likelihood, type Problem } from "./likelihood";
import { constrain, split, type Factors, type Orders } from "./polynomials";

export interface Estimate {
  orders: Orders;
  problem: Problem;
  factors: Factors;
  logLikelihood: number;
  aicc: number;
  converged: boolean;
}

export const sizeOf = ({ p, q, P, Q }: Orders) => p + q + P + Q;

/** "rough" stops at conditional sums of squares, and "ranking" is exact enough to compare models. */
export type Effort = "rough" | "ranking" | "full";

export function estimate(orders: Orders, problem: Problem, effort: Effort): Estimate {
  const n = problem.residuals.length;
  const size = sizeOf(orders);
  const scratch = new Float64Array(n);
  // Measuring from white noise makes the stopping rule independent of the series' units.
  const base = conditionalCost([], problem, scratch);
  const conditional = (x: Float64Array) => conditionalCost(constrain(x, orders), problem, scratch) - base;
  const exact = (x: Float64Array) =>
    (exactLikelihood(constrain(x, orders), problem)?.cost ?? Infinity) - base;
  // A looser tolerance stalls on the ridge where an AR and an MA root nearly cancel.
  const quick = { differences: "forward", tolerance: 1e-4 / n, maxIterations: 100 } as const;

  let best = bfgs(conditional, new Float64Array(size), quick);
  if (effort !== "rough") {
    // At the edge of the allowed region the slope vanishes, so the search starts inside it.
    const start = split(best.x, orders).flatMap((values, factor) =>
      values.map((x) => (factor % 2 ? Math.asin(0.97 * Math.sin(x)) : Math.max(-3, Math.min(3, x)))),
    );
    best = bfgs(
      exact,
      start,
      effort === "full" ? { ...quick, tolerance: 1e-8 / n, maxIterations: 300 } : quick,
    );
  }
  const logLikelihood = -n * (best.value + base + 0.5 * (1 + Math.log(2 * Math.PI)));
  const k = size + problem.columns.length + 1;
  const aicc = n > k + 1 ? -2 * logLikelihood + (2 * k * n) / (n - k - 1) : Infinity;
  const factors = constrain(best.x, orders);
  return { orders, problem, factors, logLikelihood, aicc, converged: best.converged };
}

/**
 * Of the ARMA coefficients, then the regression's, from the observed information; null where it is singular.
 * As β is profiled out, its variance is that of generalised least squares plus what the ARMA part passes on.
 */
export function standardErrors(
  { orders, problem, factors }: Estimate,
  centre: Likelihood,
): (number | null)[] {
  const step = 1e-4;
  const n = problem.residuals.length;
  const flat = factors.flat();
  const size = flat.length;
  const moved = (by: number, ...which: number[]) =>
    exactLikelihood(
      split(
        flat.map((value, i) => (which.includes(i) ? value + by : value)),
        orders,
      ),
      problem,
    );
  const around = (...which: number[]) => {
    const [up, down] = [moved(step, ...which), moved(-step, ...which)];
    return {
      curvature: up && down ? (n * (up.cost + down.cost - 2 * centre.cost)) / step ** 2 : NaN,
      slopes: centre.beta.map((_, c) => (up && down ? (up.beta[c] - down.beta[c]) / (2 * step) : NaN)),
    };
  };
  const axes = flat.map((_, i) => around(i));
  const hessian = new Float64Array(size * size);
  axes.forEach(({ curvature }, i) => {
    hessian[i * size + i] = curvature;
    for (let j = 0; j < i; j++)
      hessian[i * size + j] = (around(i, j).curvature - curvature - axes[j].curvature) / 2;
  });
  const information = new Cholesky(hessian, size);
  if (information.dependent.length > 0) return [...flat, ...centre.beta].map(() => null);
  const ofArma = information.inverse();
  const ofRegression = centre.normal.inverse();
  const variances = flat.map((_, i) => ofArma[i * size + i]);
  centre.beta.forEach((_, c) => {
    const slopes = axes.map((axis) => axis.slopes[c]);
    const passedOn = information.solve(slopes).reduce((sum, value, i) => sum + value * slopes[i], 0);
    variances.push(centre.variance * ofRegression[c * centre.beta.length + c] + passedOn);
  });
  return variances.map((variance) => (variance > 0 ? Math.sqrt(variance) : null));
}
