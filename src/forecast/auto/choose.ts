import { InputError } from "../../runtime/errors";
import { blend } from "../../runtime/forecast/blend";
import type { ForecasterFit, Training } from "../kind";
import { kindOfForecaster } from "../registry";
import { fitWalk } from "../simple/walks";
import { backTest, fitCandidate, windowsOf } from "./trials";
import { candidatesFor } from "./candidates";
import { spreadOf, weightsOf } from "./weights";

const FEWEST_VALUES = 8;

export async function choose(combine: "blend" | "best", training: Training): Promise<ForecasterFit> {
  const { values } = training;
  const walk = (note: string) => ({
    ...fitWalk(values, 1),
    ignoresRegressors: true,
    notes: [`${note}, so its last value is repeated.`],
  });
  if (values.length < FEWEST_VALUES)
    return walk(`The series has fewer than ${FEWEST_VALUES} values, too few to compare models`);
  if (values.every((value) => value === values[0])) return walk("The series is constant");

  const failures: Record<string, string | null>[] = [];
  async function attempt<Result>(label: string, work: Promise<Result>) {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({
        candidate: label,
        mae: null,
        weight: null,
        fitted: `Left out. ${error.message}`,
        handicap: null,
      });
    }
  }

  const windows = windowsOf(training);
  const trials = [];
  for (const candidate of candidatesFor(training)) {
    const result = await attempt(candidate.label, backTest(candidate, training, windows));
    if (result) trials.push({ candidate, ...result, score: result.mae * (candidate.handicap ?? 1) });
  }
  trials.sort((a, b) => a.score - b.score);

  const fits: ForecasterFit[] = [];
  while (weightsOf(trials, combine)[fits.length] > 0) {
    const { candidate } = trials[fits.length];
    const fit = await attempt(candidate.label, fitCandidate(candidate, training));
    if (fit) fits.push(fit);
    else trials.splice(fits.length, 1);
  }
  const weights = weightsOf(trials, combine).slice(0, fits.length);
  const members = trials.slice(0, fits.length);
  const blended = windows.map((_, at) =>
    blend(
      members.map(({ projections }) => projections[at]),
      weights,
      1,
    ),
  );

  return {
    fitted: {
      kind: "blend",
      members: fits.map(({ fitted }) => fitted),
      weights,
      spread: spreadOf(blended, windows, values.length),
    },
    description:
      fits.length === 1
        ? fits[0].description
        : `Blend of ${fits.length}, led by ${members[0].candidate.label}`,
    inSample: values.map((_, t) =>
      fits.reduce((sum, { inSample }, at) => sum + weights[at] * inSample[t], 0),
    ),
    coefficients: fits.length === 1 ? fits[0].coefficients : undefined,
    ignoresRegressors: !members.some(({ candidate }) => kindOfForecaster(candidate.model).takesRegressors),
    candidates: [
      ...trials.map(({ candidate, mae }, at) => ({
        candidate: candidate.label,
        mae,
        weight: weights[at] ?? 0,
        fitted: fits[at]?.description ?? null,
        handicap: candidate.handicap ?? 1,
      })),
      ...failures,
    ],
    notes: fits.length === 1 ? fits[0].notes : [],
  };
}
