import { Cholesky } from "../../numeric/cholesky";
import { dot } from "../../numeric/vectors";
import type { ProgressReporter } from "../progress-reporter";
import type { Likelihood, Point } from "./likelihood";
import { addScaled } from "./products";

const MAX_ITERATIONS = 100;
/** With more coefficients, forming the Hessian at each step costs more than conjugate gradients. */
const MAX_SOLVED_DIRECTLY = 400;
const MAX_CONJUGATE_STEPS = 250;
/**
 * These limits are on the change in a row's log-odds in one step. On separated data, each step adds at least 1 to some
 * row's.
 */
const SETTLED = 1e-7;
const STILL_MOVING = 0.5;

export interface Solution extends Point {
  ending: "converged" | "complete" | "partial" | "stopped" | "unfinished";
  iterations: number;
  /** The last step. After a partial separation, it is the direction in which the estimates run off. */
  step: Float64Array;
}

async function conjugateGradients(
  likelihood: Likelihood,
  point: Point,
  gradient: Float64Array,
  goOn: () => Promise<boolean>,
) {
  const step = new Float64Array(gradient.length);
  const residual = gradient.slice();
  let direction = gradient.slice();
  let squares = dot(residual, residual);
  const enough = squares / 100;
  for (let count = 0; count < MAX_CONJUGATE_STEPS && squares > enough && (await goOn()); count++) {
    const curved = likelihood.hessianTimes(point, direction);
    const curvature = dot(direction, curved);
    if (!(curvature > 0)) break;
    addScaled(step, squares / curvature, direction);
    addScaled(residual, -squares / curvature, curved);
    const before = squares;
    squares = dot(residual, residual);
    const carried = squares / before;
    direction = direction.map((value, at) => residual[at] + carried * value);
  }
  return step;
}

export const largest = (values: Float64Array) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Newton's method with step halving. It also finds out when the likelihood has no maximum. */
export async function maximise(
  likelihood: Likelihood,
  start: Float64Array,
  reporter: ProgressReporter,
): Promise<Solution> {
  const unpenalised = !likelihood.penalties.some(Boolean);
  const hasFreeTerms = likelihood.penalties.includes(0, 1);
  let point = likelihood.at(start);
  let step: Float64Array = start;
  let iterations = 0;
  const end = (ending: Solution["ending"]) => ({ ...point, ending, iterations, step });
  while (iterations < MAX_ITERATIONS) {
    const fraction = 1 - 0.8 ** iterations++;
    const gradient = likelihood.gradient(point);
    step =
      likelihood.size <= MAX_SOLVED_DIRECTLY
        ? new Cholesky(await likelihood.hessian(point, reporter, fraction), likelihood.size, 1e-15).solve(
            gradient,
          )
        : await conjugateGradients(likelihood, point, gradient, () => reporter.goOn(fraction));
    const gain = dot(gradient, step) / (point.objective + 1);
    const movement = Math.max(...likelihood.scores(step).map(largest));

    const { beta, objective } = point;
    for (let length = 1; length > 1e-10; length /= 2) {
      const next = likelihood.at(beta.map((value, at) => value - length * step[at]));
      // Near the maximum, the gain is less than the rounding of the sum.
      if (!(next.objective <= objective + 1e-11 * (objective + 1))) continue;
      point = next;
      break;
    }
    if (unpenalised && point.allRight) return end("complete");
    if (!(await reporter.goOn(fraction))) return end("stopped");
    if (hasFreeTerms && gain < 1e-10 && movement > STILL_MOVING) return end("partial");
    if (movement < SETTLED || gain < 1e-22) return end("converged");
  }
  return end("unfinished");
}
