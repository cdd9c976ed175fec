import type { Random } from "../../numeric/random";
import { categoriesOf } from "../../runtime/coerce";
import type { Column } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";

export const NO_ROWS: Int32Array = new Int32Array(0);

/** Row numbers. Validation rows may steer a fit; test rows only score it. */
export interface Split {
  train: Int32Array;
  validation: Int32Array;
  test: Int32Array;
  /** Any validation rows were drawn from the training rows and give no score, so a model may draw others. */
  redrawable?: boolean;
}

/** The class of each row, to keep the classes' shares equal across a split. */
export type Strata = ArrayLike<number> | undefined;

/** The rows of each stratum, shuffled. */
function shuffledGroups(rows: Int32Array, strata: Strata, random: Random): Int32Array[] {
  if (!strata) return [random.shuffle(rows.slice())];
  const sizes: number[] = [];
  for (const row of rows) sizes[strata[row]] = (sizes[strata[row]] ?? 0) + 1;
  const groups = Array.from(sizes, (size) => new Int32Array(size ?? 0));
  for (const row of rows) groups[strata[row]][--sizes[strata[row]]] = row;
  return groups.map((group) => random.shuffle(group));
}

/** Sets a share of the rows aside. Every class keeps at least one row. */
export function setAside(rows: Int32Array, share: number, strata: Strata, random: Random) {
  const isAside = new Uint8Array((rows.at(-1) ?? 0) + 1);
  let seen = 0;
  let taken = 0;
  for (const group of shuffledGroups(rows, strata, random)) {
    // Rounding the running total, not each class, keeps the overall share right with many small classes.
    seen += group.length;
    const count = Math.max(0, Math.min(group.length - 1, Math.round(seen * share) - taken));
    for (const row of group.subarray(0, count)) isAside[row] = 1;
    taken += count;
  }
  return { kept: rows.filter((row) => !isAside[row]), aside: rows.filter((row) => isAside[row]) };
}

type FoldOf = (row: number) => number;

/** Deals the rows like cards, one stratum after the other. */
export function dealStrata(rows: Int32Array, folds: number, strata: Strata, random: Random): FoldOf {
  const foldOf = new Int32Array(rows.at(-1)! + 1);
  let dealt = 0;
  for (const group of shuffledGroups(rows, strata, random)) {
    for (const row of group) foldOf[row] = dealt++ % folds;
  }
  return (row) => foldOf[row];
}

/** Blocks of rows in their own order, the longer ones first. */
export function dealBlocks(rows: Int32Array, folds: number): FoldOf {
  const foldOf = new Int32Array(rows.at(-1)! + 1);
  for (let fold = 0, start = 0; fold < folds; fold++) {
    const length = Math.ceil((rows.length - start) / (folds - fold));
    for (const row of rows.subarray(start, (start += length))) foldOf[row] = fold;
  }
  return (row) => foldOf[row];
}

/** Strata for a number: the tenth of the sorted rows that each is in. */
export function tenthsOf(values: Float64Array, rows: Int32Array): Strata {
  const strata = new Uint8Array(values.length);
  rows
    .toSorted((a, b) => values[a] - values[b])
    .forEach((row, rank) => (strata[row] = (10 * rank) / rows.length));
  return strata;
}

/** Each is made when it is needed, as there may be one for every row. */
export const foldsOf = (rows: Int32Array, folds: number, foldOf: FoldOf) =>
  Array.from({ length: folds }, (_, fold) => (): Split => ({
    train: rows.filter((row) => foldOf(row) !== fold),
    validation: NO_ROWS,
    test: rows.filter((row) => foldOf(row) === fold),
  }));

export const ROLES = {
  train: /^train(ing)?$/i,
  validation: /^(val|valid|validation|dev)$/i,
  test: /^test(ing)?$/i,
};

export function columnSplit(rows: Int32Array, column: Column, notes: string[]): Split {
  const { codes, levels } = categoriesOf(column);
  const [train, validation, test] = Object.values(ROLES).map((role) => {
    const matches = levels.map((level) => role.test(level.trim()));
    return rows.filter((row) => matches[codes[row]]);
  });
  if (train.length === 0) {
    throw new InputError(
      `The split column "${column.name}" should hold train, val or test, but no row says train: it holds ${quotedList(levels) || "nothing"}.`,
    );
  }
  const unused = rows.length - train.length - validation.length - test.length;
  if (unused > 0)
    notes.push(`Left out ${plural(unused, "row")} whose "${column.name}" is not train, val or test.`);
  return { train, validation, test };
}
