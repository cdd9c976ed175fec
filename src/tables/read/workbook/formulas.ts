import type { CellObject } from "@e965/xlsx";
import { plural } from "../../../runtime/errors";
import { addressOf } from "./limits";
import type { Sheet } from "./sheet";

/** Empties the formulas that were never calculated, and gives a note if there are any. */
export function clearUnsavedResults({ cells, isUncalculated }: Sheet): string[] {
  const formulas: { cell: CellObject; row: number; column: number }[] = [];
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (cell?.f || cell?.F) formulas.push({ cell, row, column });
    }),
  );
  const arePlaceholders = isUncalculated && formulas.every(({ cell }) => !cell.v && cell.t !== "b");
  const unsaved = arePlaceholders
    ? formulas
    : formulas.filter(({ cell }) => cell.t === "z" || Number.isNaN(cell.v));
  if (unsaved.length === 0) return [];
  for (const { cell } of unsaved) cell.t = "z";
  const [count, first] = [unsaved.length, addressOf(unsaved[0].row + 1, unsaved[0].column + 1)];
  return [
    `${plural(count, "formula has", "formulas have")} no saved result, and so no value (${count > 1 ? "from " : ""}${first}). Open the workbook in a spreadsheet program, recalculate and save it.`,
  ];
}
