import { quotedList } from "../../runtime/errors";
import { ProgressReporter } from "../progress-reporter";
import type { FitContext, Fitted } from "../kind";
import { designOf, type Design } from "./design";
import { Likelihood } from "./likelihood";
import { linearClassifier } from "./linear-scores";
import type { LogisticParams } from "./logistic";
import { coefficientsOf, covarianceOf, statisticsOf } from "./logistic-summary";
import { largest, maximise } from "./newton";
import type { Separation, LogisticReport } from "./types";

/** The same as a normal prior with a standard deviation of about 3 on a standardised coefficient. */
const SEPARATION_PENALTY = 0.1;
const MAX_ROUNDS = 3;

async function solve({ terms, y, weights, totals }: Design, penalties: number[], reporter: ProgressReporter) {
  const columns = [new Float64Array(y.length).fill(1), ...terms.map(({ values }) => values)];
  const likelihood = new Likelihood(columns, y, totals.length, [0, ...penalties], weights);
  const start = new Float64Array(likelihood.size);
  likelihood.runs(start).forEach((run, k) => (run[0] = Math.log(totals[k + 1] / totals[0])));
  return { likelihood, solution: await maximise(likelihood, start, reporter) };
}

/** Where the estimates run off to infinity, fits again with a light penalty on the terms that do. */
async function solveDespiteSeparation(design: Design, penalty: number, reporter: ProgressReporter) {
  const { terms } = design;
  let penalties = terms.map(() => penalty);
  let kind: Separation["kind"] | undefined;
  for (let round = 0; ; round++) {
    const fit = await solve(design, penalties, reporter);
    const { ending, step } = fit.solution;
    if (ending !== "complete" && ending !== "partial") {
      const held = terms.filter((_, at) => penalties[at] > 0).map(({ name }) => name);
      return { ...fit, separation: kind && { kind, terms: held, penalty: SEPARATION_PENALTY } };
    }
    kind ??= ending;
    const least = 1e-4 * largest(step);
    const runsOff = (term: number) =>
      fit.likelihood.runs(step).some((run) => Math.abs(run[term + 1]) > least);
    // Holding some terms back can uncover others that run off.
    penalties = penalties.map((held, at) =>
      ending === "complete" || round >= MAX_ROUNDS || runsOff(at) ? SEPARATION_PENALTY : held,
    );
  }
}

function separationNote({ kind, terms, penalty }: Separation): string {
  const found =
    kind === "complete"
      ? "Complete separation: the features tell the classes apart in every training row"
      : `Partial separation: some training rows are told apart without error by ${quotedList(terms)}`;
  return `${found}, so the plain estimates would be infinite. A light ridge penalty (${penalty}) keeps them finite. The model predicts as usual, but those coefficients have no standard errors.`;
}

export async function fitLogistic(
  { penalty, classWeights }: LogisticParams,
  context: FitContext,
): Promise<Fitted<LogisticReport>> {
  const reporter = new ProgressReporter(context.monitor);
  const design = await designOf(context, reporter, penalty > 0, classWeights);
  const forced = design.wide && penalty === 0;
  const { likelihood, solution, separation } = await solveDespiteSeparation(
    design,
    forced ? SEPARATION_PENALTY : penalty,
    reporter,
  );
  const converged = solution.ending === "converged";
  // Even a brief fit may be judged by its AIC, which under a penalty needs the covariance.
  const wanted = !context.brief || likelihood.penalties.some(Boolean);
  const covariance = converged && wanted ? await covarianceOf(likelihood, solution, reporter) : undefined;

  const notes = [...design.notes];
  if (forced)
    notes.push(
      `There are too few training rows for so many terms, so a light ridge penalty (${SEPARATION_PENALTY}) was used. Try a larger one, or fewer features.`,
    );
  if (design.weights)
    notes.push("Class weights bend the estimates on purpose, so these have no standard errors or tests.");
  if (separation) notes.push(separationNote(separation));
  if (solution.ending === "stopped")
    notes.push("Stopped before the estimates had settled, so they have no standard errors.");
  else if (!converged)
    notes.push(`The estimates had not settled after ${solution.iterations} iterations. Try a ridge penalty.`);
  else if (wanted && !covariance)
    notes.push("There are too many coefficients to work out their standard errors.");

  const scores = [new Float64Array(design.terms.length + 1), ...likelihood.runs(solution.beta)];
  const labels = design.classes.map((label) => context.target.classes!.labels[label]);
  return {
    ...(await linearClassifier(design, scores, context)),
    report: {
      statistics: statisticsOf(design, likelihood, solution, covariance),
      ...(!context.brief && {
        coefficients: coefficientsOf(
          design,
          labels,
          likelihood,
          solution,
          design.weights ? undefined : covariance,
        ),
      }),
      ...(separation && { separation }),
      notes,
    },
  };
}
