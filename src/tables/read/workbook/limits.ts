import { InputError } from "../../../runtime/errors";
import { MAX_VALUES, MAX_VALUES_TEXT } from "../limits";

const MAX_UNPACKED_MB = 500;
export const TO_CSV = "Save the sheet as CSV and use that file.";

export function checkUnpackedSize(fileName: string, bytes: number): void {
  if (bytes <= MAX_UNPACKED_MB * 1e6) return;
  throw new InputError(
    `"${fileName}" unpacks to more than ${MAX_UNPACKED_MB} MB, the limit for a workbook. ${TO_CSV}`,
  );
}

const columnLetters = (column: number): string =>
  column > 0
    ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
    : "";

/** Such as `B3`. Both numbers count from 1. */
export const addressOf = (row: number, column: number) => `${columnLetters(column)}${row}`;

/** Counts the cells that sheets span. A table has every one up to the last in use, however far away it lies. */
export class Extent {
  rows = 0;
  columns = 0;
  private inEarlierSheets = 0;
  private writtenOutBytes = 0;
  private readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  nextSheet(): void {
    this.inEarlierSheets += this.rows * this.columns;
    this.rows = this.columns = 0;
  }

  /** For cells that a file repeats: what they would take if each were written out. */
  addBytes(bytes: number): void {
    checkUnpackedSize(this.fileName, (this.writtenOutBytes += bytes));
  }

  /** Both numbers count from 1. */
  reach(row: number, column: number): void {
    this.rows = Math.max(this.rows, row);
    this.columns = Math.max(this.columns, column);
    if (this.inEarlierSheets + this.rows * this.columns <= MAX_VALUES) return;
    throw new InputError(
      `A sheet of "${this.fileName}" reaches as far as ${addressOf(row, column)}, past the limit of ${MAX_VALUES_TEXT} cells a workbook. Delete stray cells, or save the sheet as CSV.`,
    );
  }
}
