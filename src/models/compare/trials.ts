import { unwatched } from "../../nets/monitor";
import { InputError, plural } from "../../runtime/errors";
import { fitSplit } from "../fit-split";
import type { FitServices } from "../kind";
import { actualAt, baselineOutputs, metricsOf } from "../metrics/score";
import type { ColumnReader } from "../types";
import { readSample, rowsToScore } from "../validation/sample";
import { timeColumn } from "../validation/schema";
import { findLeak } from "../verdict/leaks";
import { probeFeatures } from "../verdict/probe";
import { BASELINE, type Comparison, type Trial, type TrialScore } from "./types";

const MAX_TRIALS = 1_000_000;
const MAX_OUTPUTS = 2e7;

/** Throws if the rows cannot be split as asked, which would fail every trial alike. */
export async function listTrials(
  { setup, plan, candidates }: Comparison,
  read: ColumnReader,
): Promise<Trial[]> {
  const sample = await readSample({ ...setup, plan }, read);
  const length = sample.folds().length || 1;
  if (length * candidates.length > MAX_TRIALS) {
    throw new InputError(
      `${plural(candidates.length, "model")} on ${plural(length, "fold")} are over the limit of ${plural(MAX_TRIALS, "fit")}. Use fewer folds or models.`,
    );
  }
  await sample.mainSplit();
  return candidates.flatMap(({ error }, candidate) =>
    error ? [] : Array.from({ length }, (_, fold) => ({ candidate, fold })),
  );
}

export async function runTrial(
  comparison: Comparison,
  { candidate, fold }: Trial,
  { read, trainNet }: Pick<FitServices, "read" | "trainNet">,
): Promise<TrialScore> {
  const { model, params, plan = comparison.plan } = comparison.candidates[candidate];
  const { validation, seed } = comparison.setup;
  const job = { model, params, plan, validation, seed };
  const sample = await readSample(job, read);
  const { targets, groups, notes } = sample;
  const split = sample.folds()[fold]?.() ?? (await sample.mainSplit());
  // The columns are read before the timer starts, so that reading does not count as fitting time.
  const probe = model === BASELINE && fold === 0 ? probeFeatures(plan, sample, read) : undefined;
  for (const { name } of plan.features) await (probe?.read ?? read)(name);
  const keepsOutputs =
    comparison.plan.rows * comparison.plan.outputs * comparison.candidates.length <= MAX_OUTPUTS;

  if (model === BASELINE) {
    const [, rows] = rowsToScore(split);
    const outputs = baselineOutputs(targets, split.train, rows.length);
    const leak = probe && findLeak(probe, timeColumn(validation));
    const truth = {
      targets: targets.map((target) => ({ ...target, values: actualAt(target, rows) })),
      groups: groups && rows.map((row) => groups.codes[row]),
    };
    return {
      metrics: metricsOf(targets, rows, outputs),
      seconds: 0,
      notes,
      warnings: leak ? [leak.text] : [],
      ...(keepsOutputs && { outputs, truth }),
    };
  }
  // The columns outlive this trial, and a fit is free to overwrite what it reads.
  const readCopy: ColumnReader = async (name) => structuredClone(await read(name));
  const began = performance.now();
  const { report, scored } = await fitSplit(job, sample, split, {
    read: readCopy,
    trainNet,
    monitor: unwatched,
    brief: true,
  });
  // A net's own figure leaves out the loading of TensorFlow.js.
  const seconds = report.training?.seconds ?? (performance.now() - began) / 1000;
  if (report.failure) throw new InputError(report.failure);
  const { rows, outputs } = scored;
  return { metrics: metricsOf(targets, rows, outputs), seconds, ...(keepsOutputs && { outputs }) };
}
