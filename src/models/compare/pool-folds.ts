import { joined, metricsOf } from "../metrics/score";
import { CLEAR_LEAD, estimateOf, isLoss, leadOf, unitsOf } from "../metrics/uncertainty";
import type { Metrics } from "../types";
import type { TrialScore } from "./types";

/**
 * With more outputs than this over all models, only the main score is tested for ties, because the test blocks the
 * page.
 */
const MAX_TO_TEST_FULLY = 1e6;

/** Caches each model's pooled scores under its first fold, because the leaderboard is rebuilt after every trial. */
const pooledBefore = new WeakMap<TrialScore, Metrics>();

/** Takes the rows of all folds together, given the baseline's trials. Nothing, if they kept no rows. */
export function poolFolds(baseline: TrialScore[]) {
  const truths = baseline.flatMap(({ truth }) => truth ?? []);
  if (truths.length === 0) return undefined;
  const targets = truths[0].targets.map((target, at) => ({
    ...target,
    values: joined(truths.map((truth) => truth.targets[at].values)),
  }));
  const rows = new Int32Array(targets[0].values.length).map((_, row) => row);
  const outputsOf = (folds: TrialScore[]) => joined(folds.map(({ outputs }) => outputs!));

  function metrics(folds: TrialScore[]): Metrics {
    if (!pooledBefore.has(folds[0])) pooledBefore.set(folds[0], metricsOf(targets, rows, outputsOf(folds)));
    return pooledBefore.get(folds[0])!;
  }

  /** For each model and score, whether a paired test fails to put the best ahead of it. */
  function ties(models: TrialScore[][], main: string): Record<string, boolean>[] {
    const units = unitsOf(rows, truths[0].groups && joined(truths.map(({ groups }) => groups!)));
    const size = outputsOf(baseline).length * models.length;
    const names = size > MAX_TO_TEST_FULLY ? [main] : Object.keys(metrics(baseline));
    const estimate = (folds: TrialScore[]) => estimateOf(targets, rows, outputsOf(folds));
    const bests = names.map((name) => {
      const cost = (folds: TrialScore[]) => (isLoss(name) ? 1 : -1) * (metrics(folds)[name] ?? NaN);
      return estimate(
        models.reduce((best, each) => (cost(each) < cost(best) || isNaN(cost(best)) ? each : best)),
      );
    });
    return models.map((folds) => {
      const own = estimate(folds);
      const isTied = (name: string, at: number) =>
        own.metrics[name] != null && leadOf(bests[at], own, name, units) <= CLEAR_LEAD;
      return Object.fromEntries(names.map((name, at) => [name, isTied(name, at)]));
    });
  }

  return { metrics, ties };
}
