import { Cholesky } from "../../numeric/cholesky";
import { sum } from "../../numeric/summary";
import { dot } from "../../numeric/vectors";
import { InputError, quotedList } from "../../runtime/errors";
import { ProgressReporter } from "../progress-reporter";
import type { FitContext, Fitted } from "../kind";
import { COLLINEAR, designOf, type Design } from "./design";
import type { LdaParams } from "./lda";
import { ldaSummary } from "./lda-summary";
import { linearClassifier } from "./linear-scores";
import { crossProducts } from "./products";
import type { LdaReport } from "./types";

/** The shrinkage, and the least variance, that make a singular covariance usable. */
const RESCUE = 0.01;

function classMeans({ terms, y, counts }: Design): Float64Array[] {
  const sums = counts.map(() => new Float64Array(terms.length));
  terms.forEach(({ values }, at) => values.forEach((value, row) => (sums[y[row]][at] += value)));
  return sums.map((sum, k) => sum.map((value) => value / counts[k]));
}

/** The pooled covariance within classes, factored. */
async function withinCovariance(
  design: Design,
  means: Float64Array[],
  shrinkage: number,
  reporter: ProgressReporter,
) {
  const { terms, y, counts, notes } = design;
  const p = terms.length;
  const deviations = terms.map(({ values }, at) => values.map((value, row) => value - means[y[row]][at]));
  const pooled = (await crossProducts(deviations, reporter, 0.5)).map(
    (sum) => sum / (y.length - counts.length),
  );
  // Inputs are standardised or 0/1, so a variance has no units to allow for.
  const flat = [...terms.keys()].filter((at) => pooled[at * (p + 1)] < COLLINEAR);
  for (const at of flat) pooled[at * (p + 1)] = RESCUE ** 2;
  const factorWith = (share: number) =>
    new Cholesky(
      pooled.map((value, at) => (at % (p + 1) === 0 ? value : value * (1 - share))),
      p,
      COLLINEAR,
    );
  const factor = factorWith(shrinkage);
  const singular = [...flat, ...factor.dependent].map((at) => terms[at].name);
  if (singular.length > 0) {
    notes.push(
      `Within each class, ${quotedList(singular)} ${singular.length > 1 ? "are" : "is"} constant or fixed by other columns, so the covariance was adjusted slightly. Check that no feature gives the target away, or set a shrinkage.`,
    );
  }
  return factor.dependent.length > 0 ? factorWith(RESCUE) : factor;
}

/** Class k scores xᵀΣ⁻¹μₖ − μₖᵀΣ⁻¹μₖ / 2 + log πₖ. */
export async function fitLda(
  { priors: wanted, shrinkage, classWeights }: LdaParams,
  context: FitContext,
): Promise<Fitted<LdaReport>> {
  const reporter = new ProgressReporter(context.monitor);
  const design = await designOf(context, reporter, shrinkage > 0, classWeights);
  const { counts, totals, y, notes } = design;
  if (y.length <= counts.length)
    throw new InputError("LDA needs more training rows than classes, to see how a class varies. Add rows.");
  // Class weights multiply the priors. Equal priors are balanced already.
  const odds = totals.map((total, k) =>
    wanted === "equal" && classWeights !== "balanced" ? total / counts[k] : total,
  );
  const priors = odds.map((each) => each / sum(odds));
  const means = classMeans(design);
  const within = await withinCovariance(design, means, shrinkage, reporter);
  const scores = means.map((mean, k) => {
    const weights = within.solve(mean);
    return Float64Array.of(Math.log(priors[k]) - dot(weights, mean) / 2, ...weights);
  });
  const labels = design.classes.map((label) => context.target.classes!.labels[label]);
  return {
    ...(await linearClassifier(design, scores, context)),
    report: { notes, ...(!context.brief && ldaSummary(design, { labels, priors, means, within, scores })) },
  };
}
