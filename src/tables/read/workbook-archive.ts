import { unzipSync, zipSync } from "fflate";
import { InputError } from "../../runtime/errors";
import { MOST_VALUES, MOST_VALUES_TEXT } from "./limits";

const MOST_UNPACKED_MB = 500;
const EXCEL_ROWS = 1_048_576;
/** No row is written in fewer. */
const BYTES_A_ROW = 10;
/** The address of a row or a cell, and the slash of a tag that is empty. */
const ADDRESS = /\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g;
export const TO_CSV = "Save the sheet as CSV and use that file.";

const columnNumber = (letters: string) =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** The cells that a sheet spans. The library fills in every one up to the last in use, however far away it lies. */
function checkedExtent(xml: Uint8Array, mostCells: number, fileName: string): number {
  const text = new TextDecoder().decode(xml);
  if (!text.includes("sheetData")) return 0;
  const mostRows = Math.max(EXCEL_ROWS, xml.length / BYTES_A_ROW);
  let [rows, columns] = [0, 0];
  for (const [, letters, row, isEmpty] of text.matchAll(ADDRESS)) {
    if (Number(row) > mostRows) throw new Error(`Row ${row} is out of range`);
    if (isEmpty || !letters) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
    if (rows * columns > mostCells) {
      throw new InputError(
        `A sheet of "${fileName}" reaches as far as ${letters}${row}, past the limit of ${MOST_VALUES_TEXT} cells a workbook. Delete stray cells, or save the sheet as CSV.`,
      );
    }
  }
  return rows * columns;
}

/** The workbook without compression. It is unpacked here, where sizes can be limited; the library would also start workers for it. */
export function checkedArchive(archive: Uint8Array, fileName: string): ArrayBuffer {
  const names: string[] = [];
  let size = 0;
  const parts = unzipSync(archive, {
    filter({ name, size: packedSize, originalSize }) {
      names.push(name);
      if (!/^xl\/.*\.(xml|rels)$/.test(name) || /^xl\/(pivot|calcChain|drawings|charts)/.test(name))
        return false;
      if ((size += Math.max(packedSize, originalSize)) <= MOST_UNPACKED_MB * 1e6) return true;
      throw new InputError(
        `"${fileName}" unpacks to more than ${MOST_UNPACKED_MB} MB, the limit for a workbook. ${TO_CSV}`,
      );
    },
  });
  if (!parts["xl/workbook.xml"]) {
    throw new InputError(
      names.includes("xl/workbook.bin") || names.includes("content.xml")
        ? `"${fileName}" is an .xlsb or OpenDocument file, which cannot be read. Save it as .xlsx or CSV.`
        : `"${fileName}" is a zip archive, not a workbook. Unpack it and use the file inside.`,
    );
  }
  let cellsLeft = MOST_VALUES;
  for (const xml of Object.values(parts)) cellsLeft -= checkedExtent(xml, cellsLeft, fileName);
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}
