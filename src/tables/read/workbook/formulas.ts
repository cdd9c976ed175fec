import type { CellObject } from "@e965/xlsx";
import { plural } from "../../../runtime/errors";
import { addressOf } from "./limits";
import type { Sheet } from "./sheet";

interface Placed {
  cell: CellObject;
  row: number;
  column: number;
}

function cellsWhere({ cells }: Sheet, test: (cell: CellObject) => unknown): Placed[] {
  const found: Placed[] = [];
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (cell && test(cell)) found.push({ cell, row, column });
    }),
  );
  return found;
}

const placeOf = ([{ row, column }, second]: Placed[]) =>
  `${second ? "from " : ""}${addressOf(row + 1, column + 1)}`;

/** Empties the formulas that were never calculated, and gives a note if there are any. */
export function clearUnsavedResults(sheet: Sheet): string[] {
  const formulas = cellsWhere(sheet, ({ f, F }) => f || F);
  const isPlaceholder = ({ cell }: Placed) => !cell.v && cell.t !== "b" && cell.t !== "e";
  const unsaved =
    sheet.isUncalculated && formulas.every(isPlaceholder)
      ? formulas
      : formulas.filter(({ cell }) => cell.t === "z" || Number.isNaN(cell.v));
  if (unsaved.length === 0) return [];
  for (const { cell } of unsaved) cell.t = "z";
  return [
    `${plural(unsaved.length, "formula has", "formulas have")} no saved result, and so no value (${placeOf(unsaved)}). Open the workbook in a spreadsheet program, recalculate and save it.`,
  ];
}

export function errorNotes(sheet: Sheet): string[] {
  const errors = cellsWhere(sheet, ({ t }) => t === "e");
  if (errors.length === 0) return [];
  return [
    `Read ${plural(errors.length, "cell")} with an error, such as #N/A, as missing (${placeOf(errors)}).`,
  ];
}
