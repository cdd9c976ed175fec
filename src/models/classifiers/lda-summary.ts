import { EigenvalueDecomposition } from "ml-matrix";
import type { Cholesky } from "../../numeric/cholesky";
import { sum } from "../../numeric/summary";
import { dot } from "../../numeric/vectors";
import type { Value } from "../../runtime/column";
import { INTERCEPT } from "../features/terms";
import type { Report } from "../types";
import type { Design } from "./design";
import { interceptRecipe } from "./linear-scores";
import { largest } from "./newton";
import { combine } from "./products";
import type { LdaReport } from "./types";

const PROJECTED_ROWS = 1500;

interface Estimates {
  labels: Value[];
  priors: number[];
  means: Float64Array[];
  within: Cholesky;
  scores: Float64Array[];
}

/**
 * The eigenvectors of Σ⁻¹MᵀM, where the rows of M are the centred class means times √π. They come from the smaller
 * MΣ⁻¹Mᵀ, and are scaled to a variance of 1 within classes.
 */
function directionsOf({ priors, means, within }: Estimates, center: Float64Array) {
  const spread = means.map((mean, k) => mean.map((value, at) => (value - center[at]) * Math.sqrt(priors[k])));
  const solved = spread.map((row) => within.solve(row));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    spread.map((row) => solved.map((other) => dot(row, other))),
    { assumeSymmetric: true },
  );
  const total = sum(realEigenvalues);
  return realEigenvalues
    .map((value, at) => ({ value, at }))
    .filter(({ value }) => value > 1e-12 * total && value > 1e-24)
    .sort((a, b) => b.value - a.value)
    .slice(0, means.length - 1)
    .map(({ value, at }) => {
      const weights = combine(solved, eigenvectorMatrix.getColumn(at));
      const sign = weights.includes(largest(weights)) ? 1 : -1;
      return { share: value / total, weights: weights.map((weight) => (sign * weight) / Math.sqrt(value)) };
    });
}

export function ldaSummary({ terms, y, counts }: Design, estimates: Estimates): Partial<Report> & LdaReport {
  const { labels, priors, means, scores } = estimates;
  const center = combine(means, priors);
  const directions = directionsOf(estimates, center);

  const classes = labels.map((label, k) => ({ label, prior: priors[k], points: [] as number[][] }));
  const seen = counts.map(() => 0);
  y.forEach((k, row) => {
    if (seen[k]++ % Math.ceil((counts[k] * counts.length) / PROJECTED_ROWS) > 0) return;
    const centred = terms.map(({ values }, at) => values[row] - center[at]);
    classes[k].points.push(
      directions.slice(0, 2).map(({ weights }) => Number(dot(weights, centred).toPrecision(5))),
    );
  });

  return {
    coefficients: scores.slice(1).flatMap((score, k) => {
      const odds = score.map((value, at) => value - scores[0][at]);
      const rowOf = (term: string, estimate: number) => ({
        term,
        class: labels[k + 1],
        estimate,
        stdError: null,
      });
      return [
        rowOf(INTERCEPT, dot(interceptRecipe(terms), odds)),
        ...terms.map(({ name, scale }, at) => rowOf(name, odds[at + 1] / scale)),
      ];
    }),
    means: labels.flatMap((label, k) =>
      terms.map((term, at) => ({
        class: label,
        term: term.name,
        mean: means[k][at] * term.scale + term.center,
      })),
    ),
    discriminants: terms.map(({ name, scale }, at) => ({
      term: name,
      ...Object.fromEntries(directions.map(({ weights }, index) => [`LD${index + 1}`, weights[at] / scale])),
    })),
    projection: { shares: directions.map(({ share }) => share), classes },
  };
}
