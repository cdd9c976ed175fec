import { InputError } from "../../runtime/errors";

const SAVE_AS_CSV = "Save the table as CSV and use that file.";
const UNPACK = "Unpack it and use the file inside.";

const SIGNATURES: [start: string, what: string, advice: string][] = [
  ["PK\x05\x06", "an empty zip archive", "Choose another file."],
  ["\x1f\x8b", "a gzip archive inside another", UNPACK],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK],
  ["\xfd7zXZ", "an xz archive", UNPACK],
  ["BZh91AY", "a bzip2 archive", UNPACK],
  ["Rar!\x1a", "a RAR archive", UNPACK],
  ["ARROW1\0", "an Arrow file", "Save the table as Parquet or CSV."],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["SQLite format 3", "an SQLite database", SAVE_AS_CSV],
  ["%PDF-", "a PDF document", SAVE_AS_CSV],
  ["\x89PNG", "an image", "Choose a CSV file."],
  ["\xff\xd8\xff", "an image", "Choose a CSV file."],
];

const MARKUP: [start: RegExp, what: string][] = [
  [/^\s*(<!doctype html|<html[\s>]|<table[\s>])/i, "a web page"],
  [/^\s*<\?xml/, "an XML document"],
];

function refuse(fileName: string, what: string, advice: string): never {
  throw new InputError(`"${fileName}" is ${what}, which cannot be read as a table. ${advice}`);
}

/** Refuses a file whose first bytes mark it as another format. */
export function refuseKnownFormats(head: Uint8Array, fileName: string): void {
  const start = String.fromCharCode(...head.subarray(0, 16));
  if (String.fromCharCode(...head.subarray(257, 263)).match(/^ustar[\0 ]/) && head[99] === 0)
    refuse(fileName, "a tar archive", UNPACK);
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
