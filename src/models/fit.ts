import { Random } from "../numeric/random";
import { indicesWhere } from "../numeric/summary";
import { columnLength } from "../runtime/column";
import { InputError, plural, quotedList } from "../runtime/errors";
import { readTarget, type TargetValues } from "./features/target";
import type { FitMonitor, FitServices } from "./kind";
import { baselineOutputs, metricsOf, score, type Scored } from "./metrics/score";
import { modelFileOf } from "./model-file";
import { kindOfModel } from "./registry";
import type { ColumnReader, FitJob, FitResult, Report } from "./types";
import { columnSplit, foldSplits, NO_ROWS, setAside, type Split, type Strata } from "./validation/split";

/** With fewer rows, a held-out score is noise and the rows are missed in training. */
const FEWEST_FOR_HOLDOUT = 20;
const FEWEST_FOR_EARLY_STOPPING = 60;
const MOST_VALIDATION_ROWS = 20_000;

async function mainSplit(job: FitJob, rows: Int32Array, strata: Strata, read: ColumnReader, notes: string[]) {
  const { validation, seed } = job;
  const everything: Split = { train: rows, validation: NO_ROWS, test: NO_ROWS };
  if (validation.kind === "column") return columnSplit(rows, await read(validation.column), notes);
  if (validation.kind !== "holdout") return everything;
  if (rows.length < FEWEST_FOR_HOLDOUT) {
    notes.push(
      `With only ${plural(rows.length, "row")}, none is held out: the scores are on the training rows.`,
    );
    return everything;
  }
  const { kept, aside } = setAside(rows, validation.fraction, strata, new Random(seed, "holdout"));
  return { ...everything, train: kept, test: aside };
}

function withValidationRows(split: Split, strata: Strata, seed: number): Split {
  const count = split.train.length;
  if (split.validation.length > 0 || count < FEWEST_FOR_EARLY_STOPPING) return split;
  const share = Math.min(count < 1000 ? 0.15 : 0.1, MOST_VALIDATION_ROWS / count);
  const { kept, aside } = setAside(split.train, share, strata, new Random(seed, "validation"));
  return { ...split, train: kept, validation: aside };
}

function rowsToScore({ train, validation, test }: Split): [Report["scoredOn"], Int32Array] {
  if (test.length > 0) return ["held-out", test];
  return validation.length > 0 ? ["validation", validation] : ["training", train];
}

/** Reports one of `count` equal fits as part of the whole run. */
function stageMonitor(monitor: FitMonitor, stage: string, index: number, count: number): FitMonitor {
  return {
    breathe: (beforePause) => monitor.breathe(beforePause),
    report({ fraction, secondsLeft, ...progress }) {
      const secondsEach =
        secondsLeft !== undefined && fraction < 1 ? secondsLeft / (1 - fraction) : undefined;
      const fitsLeft = count - index - fraction;
      monitor.report({
        ...progress,
        stage,
        fraction: 1 - fitsLeft / count,
        secondsLeft: secondsEach && secondsEach * fitsLeft,
      });
    },
  };
}

function checkedReader(read: ColumnReader): ColumnReader {
  let length: number | undefined;
  return async (name) => {
    const column = await read(name);
    length ??= columnLength(column);
    if (columnLength(column) !== length)
      throw new InputError("The table changed while it was being read. Train again.");
    return column;
  };
}

/** Splits the rows, fits the model with its preprocessing, and scores it. */
export async function fitModel(job: FitJob, services: FitServices): Promise<FitResult> {
  const { plan, seed, validation } = job;
  const kind = kindOfModel(job.model);
  const params = kind.schema.parse(job.params);
  const read = checkedReader(services.read);

  const given: TargetValues[] = [];
  for (const { name } of plan.targets) given.push(readTarget(await read(name), plan.task));
  const [target] = given;
  const names = given.map(({ name }) => name);
  const strata = target.classes && target.values;
  const rows = indicesWhere(target.values.length, (row) =>
    given.every(({ values }) => Number.isFinite(values[row])),
  );
  if (rows.length === 0) throw new InputError(`No row has a value for all of ${quotedList(names)}.`);
  const unlabelled = target.values.length - rows.length;
  const lacking = names.length > 1 ? "every target" : `"${target.name}"`;
  const notes =
    unlabelled > 0 ? [`Left out ${plural(unlabelled, "row")} without a value for ${lacking}.`] : [];

  async function fitOn(whole: Split, monitor: FitMonitor, keeper?: FitServices["keeper"]) {
    const watches = validation.kind !== "none" && kind.stopsEarly?.(params);
    const split = watches ? withValidationRows(whole, strata, seed) : whole;
    const [scoredOn, scoredRows] = rowsToScore(split);
    const fitted = await kind.fit(params, {
      ...services,
      read,
      monitor,
      plan,
      keeper,
      start: job.start,
      targets: given,
      target,
      split,
      scored: scoredRows,
      seed,
    });
    const baseline = baselineOutputs(given, split.train, scoredRows.length);
    return { fitted, split, scoredOn, scored: { rows: scoredRows, outputs: fitted.outputs, baseline } };
  }

  const folds =
    validation.kind === "kfold" && !services.keeper?.scoreOnly
      ? foldSplits(rows, validation.folds, strata, seed)
      : [];
  const stage = (name: string, index: number) =>
    stageMonitor(services.monitor, name, index, folds.length + 1);
  const foldScores: Scored[] = [];
  let last: Awaited<ReturnType<typeof fitOn>> | undefined;
  for (const [index, fold] of folds.entries()) {
    const result = await fitOn(fold, stage(`Fold ${index + 1} of ${folds.length}`, index));
    foldScores.push(result.scored);
    if (result.fitted.report.failure || (await services.monitor.breathe()) === "stop") {
      notes.push(
        `Cross-validation ended in fold ${index + 1} of ${folds.length}; this is that fold's model.`,
      );
      last = result;
      break;
    }
  }
  last ??= await fitOn(
    await mainSplit(job, rows, strata, read, notes),
    folds.length > 0 ? stage("All rows", folds.length) : services.monitor,
    services.keeper,
  );

  const { features, targets, report } = last.fitted;
  const crossValidated = foldScores.length > 0;
  const { train, validation: watched, test } = last.split;
  const tested = crossValidated ? foldScores.reduce((sum, fold) => sum + fold.rows.length, 0) : test.length;
  return {
    model: modelFileOf(job.model, plan.task, last.fitted),
    report: {
      model: job.model,
      task: plan.task,
      targets: targets.map(({ name }) => name),
      features: features.map(({ name }) => name),
      leftOut: plan.leftOut,
      rows: { train: train.length, validation: watched.length, test: tested },
      scoredOn: crossValidated ? "folds" : last.scoredOn,
      ...score(given, crossValidated ? foldScores : [last.scored]),
      ...(crossValidated && { folds: foldScores.map((fold) => metricsOf(given, fold.rows, fold.outputs)) }),
      ...report,
      notes: [...notes, ...(report.notes ?? []), ...(services.keeper?.notes ?? [])],
    },
  };
}
