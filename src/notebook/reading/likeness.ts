import type { ColumnInfo } from "../../runtime/column";
import { matchNames, nearestName } from "../../runtime/reading/names";

export const namesOf = (columns: readonly Pick<ColumnInfo, "name">[]) => columns.map(({ name }) => name);

/** The share of `wanted` that is among `present`, case and spacing aside. */
export const sharePresent = (wanted: string[], present: string[]) =>
  matchNames(wanted, present).filter(Boolean).length / (wanted.length || 1);

/** For each of `before`, its name in `after`: the same but for case and spacing, or else a near one that is new. */
export function successorsOf(before: string[], after: string[]): Map<string, string | undefined> {
  const found = matchNames(before, after);
  const spare = new Set(after);
  for (const name of found) spare.delete(name!);
  return new Map(
    before.map((name, at) => {
      const successor = found[at] ?? nearestName(name, [...spare]);
      if (successor) spare.delete(successor);
      return [name, successor];
    }),
  );
}

/** The first of the items that score highest, if that is at least `least`. */
export function bestOf<Item>(items: Item[], score: (item: Item) => number, least: number): Item | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(least, ...scores))];
}
