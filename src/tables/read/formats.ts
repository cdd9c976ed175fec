import { InputError } from "../../runtime/errors";
import { type Reader, type Reading, stage } from "./batch";
import { firstBytesOf } from "./chunks";
import { readDelimited } from "./delimited";
import type { LoadControl, ReadOptions } from "./options";

const JSON_CONTENT =
  /^\s*(\[\s*)?\{\s*"(\\.|[^"\\\n])*"\s*:|^\s*\[\s*(\[\s*(["\d[{-]|null|true|false)|\{\s*\}|\]\s*$)/;
/** An Office container, or the bare records of Excel 2 to 4. */
// eslint-disable-next-line no-control-regex
const XLS_START = /^\xd0\xcf\x11\xe0|^\t[\0\x02\x04][\x04\x06]\0/;
const UNPACKING_SHARE = 0.2;

/** The first bytes, a character each. */
async function startOf(file: Blob): Promise<string> {
  return String.fromCharCode(...(await firstBytesOf(file)));
}

function isJson(start: string, fileName: string): boolean {
  const text = start.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replaceAll("\0", "");
  return JSON_CONTENT.test(text) || (/\.(nd)?jsonl?(\.gz)?$/i.test(fileName) && /^\s*[[{]/.test(text));
}

const readWorkbook: Reader = async function* (...given) {
  return yield* (await import("./workbook/read")).readWorkbook(...given);
};

/** An archive may hold workbooks, but no archives, which could go on without end. */
const zipReader = (isInArchive: boolean): Reader =>
  async function* (file, fileName, options, control) {
    const [{ zipEntries }, { isWorkbook, readArchive }] = await Promise.all([
      import("./zip"),
      import("./archive"),
    ]);
    const entries = await zipEntries(file, fileName);
    if (isWorkbook(entries)) return yield* readWorkbook(file, fileName, options, control);
    if (isInArchive)
      throw new InputError(
        `"${fileName}" is a zip archive inside another. Unpack it and use the files inside.`,
      );
    return yield* readArchive(entries, fileName, options, control, (...member) => readFile(...member, true));
  };

async function readerFor(
  start: string,
  fileName: string,
  options: ReadOptions,
  isInArchive: boolean,
): Promise<Reader> {
  if (start.startsWith("PK\x03\x04")) return zipReader(isInArchive);
  if (XLS_START.test(start)) return readWorkbook;
  if (/^PAR1[^ -~\t\r\n]/.test(start)) return (await import("./parquet/read")).readParquet;
  if (!options.separator && isJson(start, fileName)) return (await import("./json/read")).readJson;
  return readDelimited;
}

/** Reads a file of any format that we know. Its content decides, because names are often wrong. */
export async function* readFile(
  file: Blob,
  fileName: string,
  options: ReadOptions = {},
  control: LoadControl = {},
  isInArchive = false,
): Reading {
  let start = await startOf(file);
  const gzip = start.startsWith("\x1f\x8b");
  if (gzip) {
    const { gunzip } = await import("./gzip");
    file = await gunzip(file, fileName, stage(control, 0, UNPACKING_SHARE));
    control = stage(control, UNPACKING_SHARE, 1);
    start = await startOf(file);
  }
  const read = await readerFor(start, fileName, options, isInArchive);
  const report = yield* read(file, fileName, options, control);
  if (report.columns.length === 0) throw new InputError(`"${fileName}" holds no columns. Export it again.`);
  return gzip ? { ...report, gzip } : report;
}
