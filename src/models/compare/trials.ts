import { unwatched } from "../../nets/monitor";
import { InputError, plural } from "../../runtime/errors";
import { fitSplit } from "../fit-split";
import type { FitServices } from "../kind";
import { baselineOutputs, metricsOf } from "../metrics/score";
import type { ColumnReader } from "../types";
import { watchForLeaks } from "../validation/leaks";
import { readSample, rowsToScore } from "../validation/sample";
import { BASELINE, type Comparison, type Trial, type TrialScore } from "./types";

const MOST_TRIALS = 1_000_000;

/** Throws if the rows cannot be split as asked, which would fail every trial alike. */
export async function listTrials(
  { setup, plan, candidates }: Comparison,
  read: ColumnReader,
): Promise<Trial[]> {
  const sample = await readSample({ ...setup, plan }, read);
  const length = sample.folds().length || 1;
  if (length * candidates.length > MOST_TRIALS) {
    throw new InputError(
      `${plural(candidates.length, "model")} on ${plural(length, "fold")} are over the limit of ${plural(MOST_TRIALS, "fit")}. Use fewer folds or models.`,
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
  const { targets, notes } = sample;
  const split = sample.folds()[fold]?.() ?? (await sample.mainSplit());
  // Reading is kept off the clock.
  const leaks = model === BASELINE && fold === 0 ? watchForLeaks(plan, sample, read) : undefined;
  for (const { name } of plan.features) await (leaks?.read ?? read)(name);

  if (model === BASELINE) {
    const [, rows] = rowsToScore(split);
    const metrics = metricsOf(targets, rows, baselineOutputs(targets, split.train, rows.length));
    return { metrics, seconds: 0, notes, warnings: leaks?.warnings() };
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
  return { metrics: metricsOf(targets, scored.rows, scored.outputs), seconds };
}
