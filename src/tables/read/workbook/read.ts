import { InputError, plural, quotedList } from "../../../runtime/errors";
import { type Reading, stage } from "../batch";
import { readDelimited } from "../delimited";
import { isUnitsRow } from "../header";
import { checkWidth } from "../limits";
import type { LoadControl, ReadOptions } from "../options";
import { clearUnsavedResults, errorNotes } from "./formulas";
import { type Grid, gridOf } from "./grid";
import { findHeader, type Header } from "./header";
import { TO_CSV } from "./limits";
import { fillMerges } from "./merges";
import { openWorkbook } from "./open";
import { hasValue, type Sheet } from "./sheet";

/** Cells share their texts, so a sheet can hold far more text than its file. */
const MAX_CHARACTERS = 500_000_000;
const OPENING_SHARE = 0.8;
/** Stands for a line break in a cell, so that the lines in notes are the sheet's rows. XML has no such character. */
const CELL_BREAK = "\v";

/** A cover sheet is a few lines of text in one column. */
const isTable = ({ cells, height }: Sheet) =>
  height > 20 || cells.some((row) => row.filter(hasValue).length > 1);

function chooseSheet(sheets: Sheet[], fileName: string, wanted?: string): Sheet {
  if (sheets.length === 0)
    throw new InputError(`Every sheet of "${fileName}" is empty. Choose another file.`);
  if (wanted === undefined) return sheets.find(isTable) ?? sheets[0];
  const chosen = sheets.find(({ name }) => name === wanted);
  if (chosen) return chosen;
  const names = sheets.map(({ name }) => name);
  throw new InputError(
    `"${fileName}" has no sheet "${wanted}" with data. Choose from ${quotedList(names, 20)}.`,
  );
}

function checkCharacters(grid: Grid, { name }: Sheet, fileName: string): void {
  let count = 0;
  for (const row of grid) for (const cell of row) count += cell?.length ?? 0;
  if (count <= MAX_CHARACTERS) return;
  throw new InputError(
    `The sheet "${name}" of "${fileName}" holds more than ${plural(MAX_CHARACTERS, "character")}, which is the limit. ${TO_CSV}`,
  );
}

/** Writes the names into each row of the header, so that joining the rows gives those names. */
function applyHeader(grid: Grid, { rows, names }: Header): ReadOptions {
  for (const [at, row] of rows.entries()) if (at === 0 || !isUnitsRow(row)) grid[row.line - 1] = names;
  return { skipRows: rows[0].line - 1, headerRows: rows.length };
}

/** The index of the first row under the header that the options describe, or else under the first row of names. */
function bodyStart(grid: Grid, { skipRows, headerRows = 1 }: ReadOptions): number {
  const isWide = (row: string[]) => row.filter(Boolean).length > 1;
  let at = skipRows ?? Math.max(0, grid.findIndex(isWide));
  for (let left = headerRows; left > 0 && at < grid.length; at++) if (grid[at].some(Boolean)) left--;
  return at;
}

const fieldText = (text = "") =>
  /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""').replace(/\r\n?|\n/g, CELL_BREAK)}"` : text;

/** Tab-separated text with a line for each row, less any empty columns on the left. */
function gridText(grid: Grid, width: number): Blob {
  let left = 0;
  while (left < width - 1 && grid.every((row) => !row[left])) left++;
  const line = (row: string[]) =>
    Array.from({ length: width - left }, (_, at) => fieldText(row[left + at])).join("\t");
  return new Blob([grid.map(line).join("\n"), "\n"]);
}

async function* withBreaksRestored(reading: Reading): Reading {
  const mark = CELL_BREAK.charCodeAt(0);
  for (;;) {
    const { done, value } = await reading.next();
    if (done) return value;
    for (const { type, values } of value.columns) {
      if (type === "text") for (let at = 0; (at = values.indexOf(mark, at)) >= 0;) values[at] = 10;
    }
    yield value;
  }
}

/** Reads a sheet by way of text, so that titles, totals and types are found as in a CSV file. */
export async function* readWorkbook(
  file: Blob,
  fileName: string,
  options: ReadOptions,
  control: LoadControl,
): Reading {
  const all = await openWorkbook(file, fileName, stage(control, 0, OPENING_SHARE));
  const sheet = chooseSheet(all, fileName, options.sheet);
  const sheets = all.map(({ name }) => name);
  const others = options.sheet === undefined ? sheets.filter((name) => name !== sheet.name) : [];
  const notes = [...clearUnsavedResults(sheet), ...errorNotes(sheet)];
  if (others.length > 0)
    notes.unshift(`Read the sheet "${sheet.name}". The workbook also has ${quotedList(others)}.`);

  const { decimal = "." } = options;
  checkWidth(fileName, sheet.width, "Delete stray cells.");
  const grid = gridOf(sheet, decimal);
  checkCharacters(grid, sheet, fileName);
  const isLaidOut = options.skipRows !== undefined || options.headerRows !== undefined;
  const header = isLaidOut ? undefined : findHeader(grid, sheet.width, sheet.merges);
  const layout = { ...options, ...(header && applyHeader(grid, header)) };
  notes.push(...fillMerges(grid, sheet.merges, bodyStart(grid, layout)));
  // A long text may now stand in many rows.
  checkCharacters(grid, sheet, fileName);

  const reading = readDelimited(
    gridText(grid, sheet.width),
    fileName,
    { ...layout, decimal, encoding: "utf-8", separator: "\t", quote: '"', escape: "doubled" },
    stage(control, OPENING_SHARE, 1),
  );
  const report = yield* withBreaksRestored(reading);
  const reword = (note: string) => (note.startsWith("The header has") && header?.note) || note;
  return {
    ...report,
    format: "workbook",
    sheets,
    detected: {
      ...report.detected,
      sheet: sheet.name,
      encoding: undefined,
      separator: undefined,
      quote: undefined,
      escape: undefined,
    },
    notes: [...notes, ...report.notes.map(reword)],
  };
}
