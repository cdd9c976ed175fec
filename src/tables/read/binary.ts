import { InputError } from "../../runtime/errors";

const SAVE_AS_CSV = "Save the table as CSV and use that file.";
const UNPACK = "Unpack it and use the file inside.";

const SIGNATURES: [start: string, what: string, advice: string][] = [
  ["PK\x03\x04", "a workbook or a zip archive", "Save the sheet as CSV, or unpack the archive."],
  ["\xd0\xcf\x11\xe0", "an older Office document", SAVE_AS_CSV],
  ["\x1f\x8b", "a gzip archive", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["PAR1\x15", "a Parquet file", SAVE_AS_CSV],
  ["SQLite format 3", "an SQLite database", SAVE_AS_CSV],
  ["%PDF-", "a PDF document", SAVE_AS_CSV],
  ["\x89PNG", "an image", "Choose a CSV file."],
  ["\xff\xd8\xff", "an image", "Choose a CSV file."],
];

const MARKUP: [start: RegExp, what: string][] = [
  [/^\s*(<!doctype html|<html[\s>]|<table[\s>])/i, "a web page"],
  [/^\s*<\?xml/, "an XML document"],
  [/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|^\s*\[\s*\[\s*["\d-]/, "JSON"],
];

function refuse(fileName: string, what: string, advice: string): never {
  throw new InputError(`"${fileName}" is ${what}, not a table in plain text. ${advice}`);
}

/** Refuses a file whose first bytes mark it as another format. */
export function refuseKnownFormats(head: Uint8Array, fileName: string): void {
  const start = String.fromCharCode(...head.subarray(0, 16));
  for (const [signature, what, advice] of SIGNATURES) {
    if (start.startsWith(signature)) refuse(fileName, what, advice);
  }
}

/** Refuses what, once decoded to UTF-8, is still not delimited text. */
export function refuseOtherContent(utf8: Uint8Array, fileName: string): void {
  const head = utf8.subarray(0, 4096);
  const controls = head.filter((byte) => (byte > 1 && byte < 9) || (byte > 13 && byte < 26)).length;
  const zeros = head.filter((byte) => byte === 0).length;
  if (controls > Math.max(1, head.length / 100) || zeros > head.length * 0.6) {
    refuse(fileName, "a binary file", SAVE_AS_CSV);
  }
  const text = new TextDecoder().decode(head);
  for (const [start, what] of MARKUP) if (start.test(text)) refuse(fileName, what, SAVE_AS_CSV);
}
