import type { Random } from "../../numeric/random";
import { categoriesOf } from "../../runtime/coerce";
import type { Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";

/** Rows that must stay on one side of a split, such as a patient's visits. Rows without a value are one group. */
export interface Groups {
  name: string;
  codes: Int32Array;
}

export const groupsOf = (column: Column): Groups => ({
  name: column.name,
  codes: categoriesOf(column).codes,
});

function shuffledSizes(rows: Int32Array, { codes }: Groups, random: Random) {
  const sizes = new Map<number, number>();
  for (const row of rows) sizes.set(codes[row], (sizes.get(codes[row]) ?? 0) + 1);
  return Array.from(random.shuffle(Int32Array.from(sizes.keys())), (code) => ({
    code,
    size: sizes.get(code)!,
  }));
}

/** Sets whole groups aside, up to about a share of the rows. At least one group is kept. */
export function setGroupsAside(rows: Int32Array, share: number, groups: Groups, random: Random) {
  const chosen = new Set<number>();
  let taken = 0;
  for (const { code, size } of shuffledSizes(rows, groups, random).slice(1)) {
    if (taken > 0 && taken + size / 2 > share * rows.length) break;
    chosen.add(code);
    taken += size;
  }
  const isAside = (row: number) => chosen.has(groups.codes[row]);
  return { kept: rows.filter((row) => !isAside(row)), aside: rows.filter(isAside) };
}

/** The fold of each row. The largest groups go first, each to the fold that has the fewest rows. */
export function dealGroups(rows: Int32Array, folds: number, groups: Groups, random: Random) {
  const sizes = shuffledSizes(rows, groups, random).sort((a, b) => b.size - a.size);
  if (sizes.length < folds) {
    throw new InputError(
      `${folds} folds need at least as many groups, but "${groups.name}" has ${plural(sizes.length, "value")}. Use fewer folds, or another column.`,
    );
  }
  const filled = new Array<number>(folds).fill(0);
  const foldOf = new Map<number, number>();
  for (const { code, size } of sizes) {
    const fold = filled.reduce((least, count, at) => (count < filled[least] ? at : least), 0);
    filled[fold] += size;
    foldOf.set(code, fold);
  }
  return (row: number) => foldOf.get(groups.codes[row])!;
}
