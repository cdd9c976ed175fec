import readXlsxFile from "read-excel-file/universal";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { pause, type Reading, stage } from "./batch";
import { readDelimited } from "./delimited";
import { damaged } from "./limits";
import type { LoadControl, ReadOptions } from "./options";
import { checkedArchive, TO_CSV } from "./workbook-archive";

/** Cells share their texts, so a sheet can hold far more text than its file. */
const MOST_CHARACTERS = 500_000_000;
const OPENING_SHARE = 0.8;
/** Stands for a line break in a cell, so that the lines in notes are the sheet's rows. XML has no such character. */
const CELL_BREAK = "\v";

type Sheet = { sheet: string; data: unknown[][] };

function momentText(date: Date): string {
  // The library rounds days down to milliseconds, so 12:30 can arrive as 12:29:59.999.
  const time = date.getTime() + (date.getUTCMilliseconds() === 999 ? 1 : 0);
  const text = new Date(time).toJSON()?.replace(/(\.000)?Z$/, "") ?? "#NUM!";
  // A time of day is stored as a moment on day zero.
  return text.startsWith("1899-12-30")
    ? text.slice(11)
    : text.replace("T00:00:00", text.includes(".") ? "$&" : "");
}

function fieldText(value: unknown, decimal: string): string {
  if (value instanceof Date) return momentText(value);
  if (typeof value === "number") return String(value).replace(".", decimal);
  const text = String(value ?? "");
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""').replace(/\r\n?|\n/g, CELL_BREAK)}"` : text;
}

function charactersIn({ data }: Sheet): number {
  let count = 0;
  for (const row of data) for (const cell of row) if (typeof cell === "string") count += cell.length;
  return count;
}

/** A sheet as tab-separated text with a line for each row, less any empty columns on the left. */
function sheetText({ data }: Sheet, decimal: string): Blob {
  let left = 0;
  while (left < data[0].length - 1 && data.every((row) => row[left] === null)) left++;
  const line = (row: unknown[]) =>
    row
      .slice(left)
      .map((value) => fieldText(value, decimal))
      .join("\t");
  return new Blob([data.map(line).join("\n"), "\n"]);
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

/** Reads a sheet of an xlsx file by way of text, so that titles, totals and types are found as in a CSV file. */
export async function* readWorkbook(
  file: Blob,
  fileName: string,
  options: ReadOptions,
  control: LoadControl,
): Reading {
  let all: Sheet[];
  try {
    const archive = checkedArchive(new Uint8Array(await file.arrayBuffer()), fileName);
    await pause(control, OPENING_SHARE / 4);
    all = await readXlsxFile(archive, { trim: false });
  } catch (error) {
    control.signal?.throwIfAborted();
    throw error instanceof InputError ? error : damaged(fileName, "a workbook or zip archive", error);
  }
  const filled = all.filter(({ data }) => data.length > 0);
  if (filled.length === 0)
    throw new InputError(`Every sheet of "${fileName}" is empty. Choose another file.`);
  const sheets = filled.map(({ sheet }) => sheet);
  // A cover sheet is a few lines of text in one column.
  const isTable = ({ data }: Sheet) =>
    data.length > 20 || data.some((row) => row.filter((cell) => cell !== null).length > 1);
  const chosen =
    options.sheet === undefined ? (filled.find(isTable) ?? filled[0]) : filled[sheets.indexOf(options.sheet)];
  if (!chosen) {
    throw new InputError(
      `"${fileName}" has no sheet "${options.sheet}" with data. Choose from ${quotedList(sheets, 20)}.`,
    );
  }

  if (charactersIn(chosen) > MOST_CHARACTERS) {
    throw new InputError(
      `The sheet "${chosen.sheet}" of "${fileName}" holds more than ${plural(MOST_CHARACTERS, "character")}, which is the limit. ${TO_CSV}`,
    );
  }

  const { decimal = "." } = options;
  const reading = readDelimited(
    sheetText(chosen, decimal),
    fileName,
    { ...options, decimal, encoding: "utf-8", separator: "\t", quote: '"', escape: "doubled" },
    stage(control, OPENING_SHARE, 1),
  );
  const report = yield* withBreaksRestored(reading);
  const others = options.sheet === undefined ? sheets.filter((sheet) => sheet !== chosen.sheet) : [];
  const note = `Read the sheet "${chosen.sheet}". The workbook also has ${quotedList(others)}.`;
  return {
    ...report,
    format: "xlsx",
    sheets,
    detected: {
      ...report.detected,
      sheet: chosen.sheet,
      encoding: undefined,
      separator: undefined,
      quote: undefined,
      escape: undefined,
    },
    notes: others.length > 0 ? [note, ...report.notes] : report.notes,
  };
}
