import type { CellObject, Range, WorkBook } from "@e965/xlsx";
import type { Extent } from "./limits";

export interface Sheet {
  name: string;
  /** With gaps, and some cells that hold nothing: see `hasValue`. */
  cells: (CellObject | undefined)[][];
  /** Up to the last cell in use. */
  height: number;
  width: number;
  merges: Range[];
  is1904: boolean;
  /** The writer left its formulas for the next program to calculate. */
  isUncalculated: boolean;
}

export const hasValue = (cell?: CellObject): cell is CellObject =>
  cell !== undefined && cell.t !== "z" && cell.t !== "e" && cell.v !== "" && cell.v !== undefined;

/** The sheets of cells that hold something. A chart's sheet holds at most a copy of what it plots. */
export function sheetsOf(book: WorkBook, isUncalculated: boolean, extent: Extent): Sheet[] {
  const is1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.flatMap((name) => {
    const sheet = book.Sheets[name];
    // The library leaves out a sheet that it cannot parse.
    if (!sheet) throw new Error(`The sheet "${name}" cannot be parsed`);
    if (sheet["!type"] && sheet["!type"] !== "sheet") return [];
    const cells: Sheet["cells"] = sheet["!data"] ?? [];
    extent.nextSheet();
    for (const row of Object.keys(cells).map(Number)) {
      const last = cells[row].findLastIndex(hasValue);
      if (last >= 0) extent.reach(row + 1, last + 1);
    }
    const { rows: height, columns: width } = extent;
    const merges = sheet["!merges"] ?? [];
    return height > 0 ? { name, cells, height, width, merges, is1904, isUncalculated } : [];
  });
}
