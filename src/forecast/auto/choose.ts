import { InputError } from "../../runtime/errors";
import type { ForecasterFit, Training } from "../kind";
import { kindOfForecaster } from "../registry";
import { fitWalk } from "../simple/walks";
import { backTest, fitCandidate, windowsOf, type Trial } from "./trials";
import { candidatesFor } from "./candidates";
import { blendWindows, findUnstable, shapeOf } from "./intervals";
import { sparseBounds } from "./sparse-bounds";
import { weightsOf } from "./weights";

const MIN_VALUES = 8;

export async function choose(combine: "blend" | "best", training: Training): Promise<ForecasterFit> {
  const { values } = training;
  const walk = (note: string) => ({
    ...fitWalk(values, 1),
    ignoresRegressors: true,
    notes: [`${note}, so its last value is repeated.`],
  });
  if (values.length < MIN_VALUES)
    return walk(`The series has fewer than ${MIN_VALUES} values, too few to compare models`);
  if (values.every((value) => value === values[0])) return walk("The series is constant");

  const failures: Record<string, string | null>[] = [];
  const leaveOut = (candidate: string, reason: string) =>
    failures.push({ candidate, mae: null, weight: null, fitted: `Left out. ${reason}`, handicap: null });
  async function attempt<Result>(label: string, work: Promise<Result>) {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leaveOut(label, error.message);
    }
  }

  const windows = windowsOf(training);
  const trials: Trial[] = [];
  for (const candidate of candidatesFor(training)) {
    const result = await attempt(candidate.label, backTest(candidate, training, windows));
    if (result) trials.push({ candidate, ...result, score: result.mae * (candidate.handicap ?? 1) });
  }
  trials.sort((a, b) => a.score - b.score);

  const fits: ForecasterFit[] = [];
  while (trials.length > 0) {
    const weights = weightsOf(trials, combine);
    if (weights[fits.length] > 0) {
      const { candidate } = trials[fits.length];
      const fit = await attempt(candidate.label, fitCandidate(candidate, training));
      if (fit) fits.push(fit);
      else trials.splice(fits.length, 1);
      continue;
    }
    const unstable = findUnstable(fits, weights, training);
    if (unstable < 0) break;
    fits.splice(unstable, 1);
    leaveOut(
      trials.splice(unstable, 1)[0].candidate.label,
      "Its intervals ran far beyond anything in the history.",
    );
  }
  if (fits.length === 0) return walk("No model gave a stable forecast of the series");
  const weights = weightsOf(trials, combine).slice(0, fits.length);
  const members = trials.slice(0, fits.length);
  const blended = blendWindows(members, weights, windows);
  const bounds = await sparseBounds(blended, windows, training);

  return {
    fitted: {
      kind: "blend",
      members: fits.map(({ fitted }) => fitted),
      weights,
      ...(bounds ? { spread: 1, bounds } : shapeOf(blended, windows, training)),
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
    notes: [
      ...((fits.length === 1 && fits[0].notes) || []),
      ...(bounds
        ? ["The series is often zero, so its intervals come from the chance and the size of a sale (TSB)."]
        : []),
    ],
  };
}
