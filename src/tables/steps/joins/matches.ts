import { plural } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import type { StepContext } from "../step";
import type { ColumnPair, OtherTable } from "./other-table";

export interface Matches {
  /** Pairs of rows that match. */
  pairs: number;
  unmatchedHere: number;
  unmatchedThere: number;
}

/** Counts an equi-join without making it: one pass, in time linear in the inputs. */
export function countEqual(
  keys: ColumnPair[],
  other: OtherTable,
  { input, rowCount, values }: StepContext,
): Matches {
  const list = (side: keyof ColumnPair) =>
    keys.map((key, at) => `${plainIdentifier(key[side])} as k${at}`).join(", ");
  // Beside a far smaller table the keys must repeat, and it is quicker to count them first.
  const here =
    rowCount > 10 * other.rowCount
      ? `select ${list("here")}, count(*) as n from ${input} group by all`
      : `select ${list("here")}, 1 as n from ${input}`;
  const [row] = values(
    `select sum(a.n * b.n), sum(case when b.n is null then a.n end), sum(case when a.n is null then b.n end)
    from (${here}) a
    full join (select ${list("there")}, count(*) as n from ${other.ref} group by all) b
    on ${keys.map((_, at) => `a.k${at} = b.k${at}`).join(" and ")}`,
  );
  const [pairs, unmatchedHere, unmatchedThere] = row.map(Number);
  return { pairs, unmatchedHere, unmatchedThere };
}

export function matchNotes(
  { pairs, unmatchedHere, unmatchedThere }: Matches,
  rows: number,
  { label }: OtherTable,
) {
  const notes: string[] = [];
  if (unmatchedHere > 0) notes.push(`${plural(unmatchedHere, "row")} found no match in ${label}.`);
  if (unmatchedThere > 0) notes.push(`${plural(unmatchedThere, "row")} of ${label} matched nothing here.`);
  if (pairs > rows - unmatchedHere) notes.push(`Some rows match several in ${label}, so they are repeated.`);
  return notes;
}
