import type { Reduction } from "../../numeric/least-squares/reduction";
import { reduce } from "../../numeric/least-squares/reduction";
import { norm } from "../../numeric/vectors";
import { plural, quotedList } from "../../runtime/errors";
import type { Design } from "./design";

const MAX_EXPLAINED = 5;

function causeOf({ data, columns }: Design, { kept }: Reduction, dropped: number): string {
  const column = data.columns[dropped];
  if (norm(column) === 0) return "it is zero in every training row";
  const fit = reduce(
    { ...data, columns: [...data.columns, column] },
    kept.filter((j) => j < dropped),
  );
  const shares = fit.solve(fit.effects);
  const parts = fit.kept.filter(
    (j, at) => j > 0 && Math.abs(shares[at]) * norm(data.columns[j]) > 1e-6 * norm(column),
  );
  if (parts.length === 0) return "it is the same in every training row";
  return `it is collinear with ${quotedList(parts.map((j) => columns[j].name))}`;
}

/** Names the columns that were dropped, and what they follow from. */
export function collinearNotes(design: Design, reduction: Reduction, dropped: number[]): string[] {
  const { columns, data, params } = design;
  const names = dropped.map((j) => columns[j].name);
  if (dropped.length === 0) return [];
  if (reduction.kept.length >= data.rows)
    return [
      `Dropped ${quotedList(names)}: ${plural(data.rows, "row")} cannot determine more coefficients. Ridge and lasso can use them all.`,
    ];
  const notes = dropped
    .slice(0, MAX_EXPLAINED)
    .map((j, at) => `Dropped "${names[at]}": ${causeOf(design, reduction, j)}.`);
  if (dropped.length > MAX_EXPLAINED)
    notes.push(`Also dropped as collinear: ${quotedList(names.slice(MAX_EXPLAINED))}.`);
  if (!params.orthogonal && dropped.some((j) => columns[j].inputs.length > 2))
    notes.push("High powers of a narrow range look alike. Orthogonal polynomials keep them apart.");
  return notes;
}
