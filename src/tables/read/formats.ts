import { InputError } from "../../runtime/errors";
import { type Reading, stage } from "./batch";
import { firstBytesOf } from "./chunks";
import { readDelimited } from "./delimited";
import type { LoadControl, ReadOptions } from "./options";

type Reader = (file: Blob, fileName: string, options: ReadOptions, control: LoadControl) => Reading;

const JSON_CONTENT =
  /^\s*(\[\s*)?\{\s*"(\\.|[^"\\\n])*"\s*:|^\s*\[\s*(\[\s*(["\d[{-]|null|true|false)|\{\s*\}|\]\s*$)/;
const UNPACKING_SHARE = 0.2;

/** The first bytes, a character each. */
async function startOf(file: Blob): Promise<string> {
  return String.fromCharCode(...(await firstBytesOf(file)));
}

function isJson(start: string, fileName: string): boolean {
  const text = start.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replaceAll("\0", "");
  return JSON_CONTENT.test(text) || (/\.(nd)?jsonl?(\.gz)?$/i.test(fileName) && /^\s*[[{]/.test(text));
}

async function readerFor(start: string, fileName: string, options: ReadOptions): Promise<Reader> {
  if (start.startsWith("PK\x03\x04")) return (await import("./workbook")).readWorkbook;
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
): Reading {
  let start = await startOf(file);
  const gzip = start.startsWith("\x1f\x8b");
  if (gzip) {
    const { gunzip } = await import("./gzip");
    file = await gunzip(file, fileName, stage(control, 0, UNPACKING_SHARE));
    control = stage(control, UNPACKING_SHARE, 1);
    start = await startOf(file);
  }
  const read = await readerFor(start, fileName, options);
  const report = yield* read(file, fileName, options, control);
  if (report.columns.length === 0) throw new InputError(`"${fileName}" holds no columns. Export it again.`);
  return gzip ? { ...report, gzip } : report;
}
