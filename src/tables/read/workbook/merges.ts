import type { Range } from "@e965/xlsx";
import { plural } from "../../../runtime/errors";
import type { Grid } from "./grid";
import { addressOf } from "./limits";

const rangeText = ({ s, e }: Range) => `${addressOf(s.r + 1, s.c + 1)}:${addressOf(e.r + 1, e.c + 1)}`;
const described = (merges: Range[]) =>
  `${plural(merges.length, "range")} of merged cells (${merges.length > 1 ? "from " : ""}${rangeText(merges[0])})`;

/**
 * Repeats a merged cell's value in each row that it covers, from the row `first` on. Titles and footnotes are merged
 * too, but have nothing beside them. No value is repeated sideways, into a column that means something else.
 */
export function fillMerges(grid: Grid, merges: Range[], first: number): string[] {
  const filled = grid.map((row) => row.reduce((count, cell) => count + (cell ? 1 : 0), 0));
  const [down, across]: Range[][] = [[], []];
  const reached = new Map<number, number>();
  for (const merge of merges.toSorted((a, b) => a.s.r - b.s.r || a.s.c - b.s.c)) {
    const { s, e } = merge;
    const value = grid[s.r]?.[s.c];
    // Ranges overlap only in a damaged file, where they could cover each cell without end.
    if (!value || s.r < first || s.r <= (reached.get(s.c) ?? -1)) continue;
    reached.set(s.c, e.r);
    if (e.c > s.c && filled[s.r] > 1) across.push(merge);
    for (let row = s.r + 1; row <= Math.min(e.r, grid.length - 1); row++) {
      if (filled[row] === 0 || grid[row][s.c]) continue;
      grid[row][s.c] = value;
      if (down.at(-1) !== merge) down.push(merge);
    }
  }
  const notes: string[] = [];
  if (down.length > 0) notes.push(`In ${described(down)}, the value is repeated in every row.`);
  if (across.length > 0) notes.push(`In ${described(across)}, only the first column has the value.`);
  return notes;
}
