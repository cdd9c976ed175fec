import { Cholesky } from "../../numeric/cholesky";
import { chiSquareUpperTail, normalQuantile, normalTwoSided } from "../../numeric/distributions";
import { dot } from "../../numeric/vectors";
import type { Value } from "../../runtime/column";
import type { ProgressReporter } from "../progress-reporter";
import { INTERCEPT } from "../features/terms";
import { finite } from "../../numeric/finite";
import type { Coefficient, Metrics } from "../types";
import { COLLINEAR, type Design } from "./design";
import type { Likelihood } from "./likelihood";
import { interceptRecipe } from "./linear-scores";
import type { Solution } from "./newton";

const MAX_WITH_COVARIANCE = 1200;

export async function covarianceOf(likelihood: Likelihood, solution: Solution, reporter: ProgressReporter) {
  if (likelihood.size > MAX_WITH_COVARIANCE) return undefined;
  return new Cholesky(await likelihood.hessian(solution, reporter, 0.99), likelihood.size, 1e-15).inverse();
}

/** 1 / (1 − R²) of each term on the others. */
function inflationFactors({ gram, terms, y }: Design): number[] {
  const p = terms.length + 1;
  const factor = p <= MAX_WITH_COVARIANCE ? new Cholesky(gram, p, COLLINEAR) : undefined;
  if (!factor || factor.dependent.length > 0) return terms.map(() => NaN);
  const inverse = factor.inverse();
  return terms.map(
    (_, at) => inverse[(at + 1) * (p + 1)] * (gram[(at + 1) * (p + 1)] - gram[at + 1] ** 2 / y.length),
  );
}

/** Wald tests and 95% intervals. A penalised estimate is biased, so it gets none. */
export function coefficientsOf(
  design: Design,
  labels: Value[],
  likelihood: Likelihood,
  { beta }: Solution,
  covariance?: Float64Array,
): Coefficient[] {
  const { terms } = design;
  const { size, penalties } = likelihood;
  const recipe = interceptRecipe(terms);
  const vifs = inflationFactors(design);
  const reach = normalQuantile(0.975);
  return likelihood.runs(beta).flatMap((run, k) => {
    const covarianceAt = (i: number, j: number) =>
      covariance?.[(k * run.length + i) * size + k * run.length + j] ?? NaN;
    function rowOf(term: string, estimate: number, variance: number, vif: number): Coefficient {
      const stdError = variance > 0 ? Math.sqrt(variance) : NaN;
      return {
        term,
        class: labels[k + 1],
        estimate,
        stdError: finite(stdError),
        z: finite(estimate / stdError),
        p: variance > 0 ? normalTwoSided(estimate / stdError) : null,
        lower: finite(estimate - reach * stdError),
        upper: finite(estimate + reach * stdError),
        oddsRatio: finite(Math.exp(estimate)),
        vif: finite(vif),
      };
    }
    const interceptVariance = penalties.some(Boolean)
      ? NaN
      : dot(
          recipe,
          recipe.map((_, i) =>
            dot(
              recipe,
              recipe.map((_, j) => covarianceAt(i, j)),
            ),
          ),
        );
    return [
      rowOf(INTERCEPT, dot(recipe, run), interceptVariance, NaN),
      ...terms.map(({ name, scale }, at) =>
        rowOf(
          name,
          run[at + 1] / scale,
          penalties[at + 1] > 0 ? NaN : covarianceAt(at + 1, at + 1) / scale ** 2,
          vifs[at],
        ),
      ),
    ];
  });
}

/** The number of coefficients, less what a penalty P takes of their freedom: trace(H⁻¹P). */
function effectiveParameters({ size, penalties, coupling }: Likelihood, covariance?: Float64Array): number {
  const p = penalties.length;
  let count = size;
  for (let i = 0; covariance && i < size; i++) {
    for (let j = i % p; j < size; j += p)
      count -= covariance[i * size + j] * penalties[i % p] * coupling(Math.floor(i / p), Math.floor(j / p));
  }
  return count;
}

export function statisticsOf(
  { totals, weights, y }: Design,
  likelihood: Likelihood,
  { loss, iterations, ending }: Solution,
  covariance?: Float64Array,
): Metrics {
  const deviance = 2 * loss;
  const nullDeviance =
    -2 *
    dot(
      totals,
      totals.map((total) => Math.log(total / y.length)),
    );
  const parameters = effectiveParameters(likelihood, covariance);
  const slopes = likelihood.size - (totals.length - 1);
  const testable = ending === "converged" && slopes > 0 && !weights && !likelihood.penalties.some(Boolean);
  return {
    deviance,
    nullDeviance,
    logLikelihood: -loss,
    aic: deviance + 2 * parameters,
    bic: deviance + Math.log(y.length) * parameters,
    pseudoR2: 1 - deviance / nullDeviance,
    likelihoodRatioP: testable ? chiSquareUpperTail(Math.max(0, nullDeviance - deviance), slopes) : null,
    parameters,
    iterations,
  };
}
