import { hasTwoClasses, talliesOf } from "./decision/measure";
import { withBackground } from "./explain/background";
import { fitSplit } from "./fit-split";
import { importanceMeter } from "./importance";
import type { FitMonitor, FitServices } from "./kind";
import { joinScored, metricsOf, score, type Scored } from "./metrics/score";
import { withReading } from "./model-file";
import { kindOfModel } from "./registry";
import { steadyReader } from "./steady-reader";
import type { FitJob, FitResult } from "./types";
import { readSample } from "./validation/sample";
import { judge } from "./verdict/judge";
import { probeFeatures } from "./verdict/probe";
import type { CheckpointStore } from "./waypoint";

/** Reports one of `count` equal fits as part of the whole run. */
export function stageMonitor(monitor: FitMonitor, stage: string, index: number, count: number): FitMonitor {
  return {
    yieldControl: (beforePause) => monitor.yieldControl(beforePause),
    report({ fraction, secondsLeft, ...progress }) {
      const secondsEach =
        secondsLeft !== undefined && fraction < 1 ? secondsLeft / (1 - fraction) : undefined;
      const fitsLeft = count - index - fraction;
      monitor.report({
        ...progress,
        stage: [stage, progress.stage].filter(Boolean).join(", ") || undefined,
        fraction: 1 - fitsLeft / count,
        secondsLeft: secondsEach && secondsEach * fitsLeft,
      });
    },
  };
}

/** A waypoint can be exported, so it must read new files as the finished model does. */
const keepingReading = (checkpointStore: CheckpointStore, { reading }: FitJob): CheckpointStore => ({
  ...checkpointStore,
  keep: (waypoint, kind) =>
    checkpointStore.keep({ ...waypoint, blank: withReading(waypoint.blank, reading) }, kind),
});

/** Splits the rows, fits the model with its preprocessing, and scores it. */
export async function fitModel(
  job: FitJob,
  given: FitServices,
  kind = kindOfModel(job.model),
): Promise<FitResult> {
  const { plan } = job;
  const read = steadyReader(given.read);
  // The verdict needs these columns only at the end. They are read now, since the table may be edited during training.
  for (const name of Object.values(plan.ties ?? {}).flat()) await read(name);
  const sample = await readSample(job, read);
  const { targets, notes } = sample;
  const probe = probeFeatures(plan, sample, read);
  const services = {
    ...given,
    read: probe.read,
    checkpointStore: given.checkpointStore && keepingReading(given.checkpointStore, job),
  };

  const folds = services.checkpointStore?.scoreOnly ? [] : sample.folds();
  const stage = (name: string, index: number) =>
    stageMonitor(services.monitor, name, index, folds.length + 1);
  const foldScores: Scored[] = [];
  let meter = importanceMeter(job, sample, sample.rowsInFolds(), services);
  let last: Awaited<ReturnType<typeof fitSplit>> | undefined;
  for (const [index, fold] of folds.entries()) {
    const monitor = stage(`Fold ${index + 1} of ${folds.length}`, index);
    const result = await fitSplit(
      job,
      sample,
      fold(),
      {
        ...services,
        monitor,
        checkpointStore: undefined,
        brief: true,
      },
      kind,
    );
    foldScores.push(result.scored);
    await meter.add(result.model, result.report, result.scored.rows);
    // Report the end of the fold here, because a quick fit finishes before it reports any progress.
    monitor.report({ fraction: 1, points: [] });
    if (result.report.failure || (await monitor.yieldControl()) === "stop") {
      notes.push(
        `Cross-validation ended in fold ${index + 1} of ${folds.length}; this is that fold's model.`,
      );
      last = result;
      break;
    }
  }
  const crossValidated = foldScores.length > 0;
  const monitor = crossValidated ? stage("All rows", folds.length) : services.monitor;
  last ??= await fitSplit(job, sample, await sample.mainSplit(), { ...services, monitor }, kind);
  const { model, report, scored } = last;
  if (!crossValidated) {
    meter = importanceMeter(job, sample, scored.rows, services);
    await meter.add(model, report, scored.rows);
  }

  const { train, validation, test } = last.split;
  const tested = crossValidated ? foldScores.reduce((sum, fold) => sum + fold.rows.length, 0) : test.length;
  const scoredOn = crossValidated ? "folds" : last.scoredOn;
  const parts = crossValidated ? foldScores : [scored];
  const scores = score(targets, parts);
  const { confusion } = scores;
  const trust = await judge({ job, kind, sample, probe, model, train, parts, scoredOn, confusion });
  return {
    model: withReading(await withBackground(model, read, train, job.seed), job.reading),
    report: {
      model: job.model,
      task: plan.task,
      targets: targets.map(({ name }) => name),
      features: model.features.map(({ name }) => name),
      leftOut: plan.leftOut,
      rows: { train: train.length, validation: validation.length, test: tested },
      scoredOn,
      ...trust,
      ...scores,
      ...(hasTwoClasses(sample) && {
        tallies: talliesOf(sample, { train, scored: joinScored(parts), unseen: last.unseen }, confusion!),
      }),
      ...(crossValidated && { folds: foldScores.map((fold) => metricsOf(targets, fold.rows, fold.outputs)) }),
      ...report,
      importance: await meter.result(),
      notes: [
        ...(plan.notes ?? []),
        ...notes,
        ...(report.notes ?? []),
        ...(services.checkpointStore?.notes ?? []),
      ],
      warnings: [
        ...(trust.verdict.kind === "suspect" ? [trust.verdict.text] : []),
        ...(report.warnings ?? []),
      ],
    },
  };
}
