import { mapValues } from "../../nets/records";
import { sum } from "../../numeric/summary";
import type { Task } from "../../runtime/format";
import type { Metrics } from "../types";
import { poolFolds } from "./pool-folds";
import {
  BASELINE,
  type Comparison,
  type Leaderboard,
  type Standing,
  type Trial,
  type TrialScore,
} from "./types";

/** The metric to rank by. For regression it is RMSE, because a small fold may have no R². */
export const MAIN_METRIC: Record<Task, string> = { classification: "accuracy", regression: "rmse" };

const meanOf = (values: number[]) => (values.length > 0 ? sum(values) / values.length : null);

function deviationOf(values: number[]) {
  if (values.length < 2) return null;
  const mean = meanOf(values)!;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
}

const across = (folds: Metrics[], summary: (values: number[]) => number | null) =>
  mapValues(folds[0] ?? {}, (_, name) => summary(folds.flatMap((fold) => fold[name] ?? [])));

/** The best first. A mean over some of the folds cannot be held against one over all, so it comes after. */
export function ranked(
  standings: Standing[],
  folds: number,
  metric: string,
  better: "higher" | "lower",
  scoresOf = (row: Standing) => row.mean,
) {
  const tier = (row: Standing) =>
    row.error ? 3 : scoresOf(row)[metric] == null ? 2 : Number(row.folds.length < folds);
  const cost = (row: Standing) => (scoresOf(row)[metric] ?? 0) * (better === "higher" ? -1 : 1);
  return standings.toSorted((a, b) => tier(a) - tier(b) || cost(a) - cost(b));
}

export function leaderboardOf(
  { setup, plan: { task }, candidates, warnings: given = [] }: Comparison,
  trials: { task: Trial; outcome?: TrialScore; error?: string }[],
): Leaderboard {
  const byCandidate = candidates.map((): typeof trials => []);
  for (const trial of trials) byCandidate[trial.task.candidate].push(trial);
  const folds = byCandidate[0].length;
  const outcomes = byCandidate.map((own) => own.flatMap(({ outcome }) => outcome ?? []));
  const complete = outcomes.filter(({ length }) => length === folds);
  const pool = complete[0] === outcomes[0] ? poolFolds(outcomes[0]) : undefined;
  const isDone = trials.every(({ outcome, error }) => outcome ?? error);
  const ties =
    isDone && setup.validation.kind !== "none" ? pool?.ties(complete, MAIN_METRIC[task]) : undefined;
  const standings = candidates.map(({ plan, error: refusal, ...candidate }, index): Standing => {
    const error = refusal ?? byCandidate[index].find((trial) => trial.error)?.error;
    const scores = error ? [] : outcomes[index];
    const each = scores.map(({ metrics }) => metrics);
    const place = complete.indexOf(scores);
    const seconds = meanOf(scores.map((score) => score.seconds));
    return {
      ...candidate,
      error,
      folds: each,
      mean: across(each, meanOf),
      spread: across(each, deviationOf),
      ...(place >= 0 && { pooled: pool?.metrics(scores), tiedWithBest: ties?.[place] }),
      seconds,
    };
  });
  const { notes = [], warnings = [] } = trials[0].outcome ?? {};
  const models = standings.filter(({ model }) => model !== BASELINE);
  return {
    setup,
    task,
    folds,
    standings: ranked(standings, folds, MAIN_METRIC[task], task === "regression" ? "lower" : "higher"),
    notes,
    warnings: [...given, ...warnings],
    failure: models.every(({ error }) => error) ? `No model could be fitted. ${models[0].error}` : undefined,
  };
}

/** The leaderboard as a table. */
export function rowsOf({ standings }: Leaderboard) {
  const metrics = [...new Set(standings.flatMap(({ mean }) => Object.keys(mean)))];
  return standings.map(({ model, label, params, mean, spread, seconds, folds, error }) => ({
    model,
    settings: JSON.stringify(params),
    ...Object.fromEntries(
      metrics.flatMap((name) => [
        [name, mean[name]],
        [`${name}_sd`, spread[name]],
      ]),
    ),
    seconds,
    folds: folds.length,
    error,
    ...(standings.some((each) => each.label) && { label }),
  }));
}
