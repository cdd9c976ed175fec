import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { readTarget, type TargetValues } from "../features/target";
import type { ColumnReader, FitJob, Report } from "../types";
import { dealGroups, groupsOf, setGroupsAside } from "./groups";
import { timeColumn } from "./schema";
import {
  columnSplit,
  dealBlocks,
  dealStrata,
  foldsOf,
  NO_ROWS,
  setAside,
  tenthsOf,
  type Split,
} from "./split";
import { foldsInTime, setLatestAside, stretchesOf, timesOf } from "./time";

/** With fewer rows, a held-out score is noise and the rows are missed in training. */
const MIN_FOR_HOLDOUT = 20;
const MIN_FOR_EARLY_STOPPING = 60;
export const MAX_VALIDATION_ROWS = 20_000;

export function rowsToScore({ train, validation, test }: Split): [Report["scoredOn"], Int32Array] {
  if (test.length > 0) return ["held-out", test];
  return validation.length > 0 ? ["validation", validation] : ["training", train];
}

/** The rows that have a target, and their splits. These depend on no model, so all models get the same. */
export async function readSample(
  { plan, validation, seed }: Pick<FitJob, "plan" | "validation" | "seed">,
  read: ColumnReader,
) {
  const targets: TargetValues[] = [];
  for (const { name } of plan.targets) targets.push(readTarget(await read(name), plan.task));
  const [target] = targets;
  const names = targets.map(({ name }) => name);
  const rows = indicesWhere(target.values.length, (row) =>
    targets.every(({ values }) => Number.isFinite(values[row])),
  );
  if (rows.length === 0) throw new InputError(`No row has a value for all of ${quotedList(names)}.`);
  const unlabelled = target.values.length - rows.length;
  const lacking = names.length > 1 ? "every target" : `"${target.name}"`;
  const notes =
    unlabelled > 0 ? [`Left out ${plural(unlabelled, "row")} without a value for ${lacking}.`] : [];

  const strata = target.classes && target.values;
  const [group, time] = ["group" in validation && validation.group, timeColumn(validation)];
  if (group && time)
    throw new InputError(
      `Rows can be split by "${group}" or in order of "${time}", but not both. Clear one.`,
    );
  const times = time ? timesOf(await read(time)) : undefined;
  const undated = times ? rows.filter((row) => times.values[row] === -Infinity).length : 0;
  if (undated > 0) notes.push(`${plural(undated, "row")} without a "${time}" can only be trained on.`);
  const groups = group ? groupsOf(await read(group)) : times && stretchesOf(rows, times);

  function divide(among: Int32Array, share: number, purpose: string) {
    if (times) return setLatestAside(among, share, times);
    const random = new Random(seed, purpose);
    return groups ? setGroupsAside(among, share, groups, random) : setAside(among, share, strata, random);
  }

  /** The folds of cross-validation. There are none for other kinds of validation. */
  function folds(): (() => Split)[] {
    if (validation.kind !== "kfold") return [];
    const { folds: count, method } = validation;
    if (count > rows.length) {
      throw new InputError(
        `${count} folds need at least as many rows, but there are ${rows.length}. Use fewer folds.`,
      );
    }
    if (times) return foldsInTime(rows, count, times);
    const random = new Random(seed, "folds");
    if (groups) return foldsOf(rows, count, dealGroups(rows, count, groups, random));
    if (method === "plain") return foldsOf(rows, count, dealBlocks(rows, count));
    const layers = method === "stratified" ? (strata ?? tenthsOf(target.values, rows)) : strata;
    return foldsOf(rows, count, dealStrata(rows, count, method === "shuffled" ? undefined : layers, random));
  }

  /** The rows that some fold tests: by time, all but the earliest. */
  function rowsInFolds(): Int32Array {
    if (!times || validation.kind !== "kfold") return rows;
    const earliest = folds()[0]().train.reduce((last, row) => Math.max(last, times.values[row]), -Infinity);
    return rows.filter((row) => times.values[row] > earliest);
  }

  /** The split on which the final model is fitted. */
  async function mainSplit(): Promise<Split> {
    const everything: Split = { train: rows, validation: NO_ROWS, test: NO_ROWS };
    if (validation.kind === "column") return columnSplit(rows, await read(validation.column), notes);
    if (validation.kind !== "holdout") return everything;
    if (rows.length < MIN_FOR_HOLDOUT) {
      notes.push(
        `With only ${plural(rows.length, "row")}, none is held out: the scores are on the training rows.`,
      );
      return everything;
    }
    const { kept, aside } = divide(rows, validation.fraction, "holdout");
    if (groups && aside.length === 0)
      throw new InputError(
        `"${groups.name}" has only one value, so no ${times ? "later row" : "group"} can be held out. Choose another column.`,
      );
    return { ...everything, train: kept, test: aside };
  }

  /** Sets some training rows aside, for a model that stops early. */
  function withValidationRows(split: Split): Split {
    const count = split.train.length;
    if (validation.kind === "none" || split.validation.length > 0) return split;
    const redrawable = !times && (split.test.length > 0 || validation.kind === "kfold");
    if (count < MIN_FOR_EARLY_STOPPING) return { ...split, redrawable };
    const share = Math.min(count < 1000 ? 0.15 : 0.1, MAX_VALIDATION_ROWS / count);
    const { kept, aside } = divide(split.train, share, "validation");
    return { ...split, train: kept, validation: aside, redrawable };
  }

  return { targets, rows, groups, notes, folds, rowsInFolds, mainSplit, withValidationRows };
}

export type Sample = Awaited<ReturnType<typeof readSample>>;
