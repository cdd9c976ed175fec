import { Random } from "../../numeric/random";
import type { FitContext } from "../kind";
import { dealGroups } from "../validation/groups";
import { MAX_VALIDATION_ROWS } from "../validation/sample";
import { dealStrata, foldsOf, NO_ROWS, tenthsOf, type Split } from "../validation/split";

const MIN_FOLDS = 5;
const MIN_ROWS_A_FOLD = 3;

/**
 * Gives each member a fold of its `own` to watch, so that between them they train on every row of the new `split`.
 * Nothing, where they must share the split as it is.
 */
export function dealMembers({ split, groups, target, seed }: FitContext, members: number) {
  if (members === 1 || !split.redrawable) return undefined;
  const rows = new Int32Array(split.train.length + split.validation.length);
  rows.set(split.train);
  rows.set(split.validation, split.train.length);
  rows.sort();
  const folds = Math.max(MIN_FOLDS, members, Math.ceil(rows.length / MAX_VALIDATION_ROWS));
  if (rows.length < MIN_ROWS_A_FOLD * folds) return undefined;
  if (groups && new Set(rows.map((row) => groups.codes[row])).size < folds) return undefined;
  const random = new Random(seed, "members");
  const foldOf = groups
    ? dealGroups(rows, folds, groups, random)
    : dealStrata(rows, folds, target.classes ? target.values : tenthsOf(target.values, rows), random);
  const own = foldsOf(rows, members, foldOf)
    .map((fold) => fold())
    .map(({ train, test }) => ({ train, watched: test }));
  // A group that holds most rows would leave its member next to nothing to train on.
  if (own.some(({ watched }) => watched.length > rows.length / 2)) return undefined;
  return { split: { train: rows, validation: NO_ROWS, test: split.test } satisfies Split, own };
}
