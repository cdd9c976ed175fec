import { CFB, read, set_cptable, type WorkBook } from "@e965/xlsx";
import { zipSync } from "fflate";
import { sum } from "../../../numeric/summary";
import { InputError, messageOf } from "../../../runtime/errors";
import { pause } from "../batch";
import { damaged } from "../limits";
import type { LoadControl } from "../options";
import { isZip, zipEntries } from "../zip";
import { checkUnpackedSize, Extent, TO_CSV } from "./limits";
import { isOdsPart, preparedOdsPart } from "./ods";
import { type Sheet, sheetsOf } from "./sheet";
import { asksToRecalculate, isXlsxPart, preparedXlsxPart, withUsualParts } from "./xlsx";

const PARSING = { type: "array", dense: true, cellNF: true, cellHTML: false } as const;

const FIRST_RECORD = 0x09;

interface Opened {
  book: WorkBook;
  isUncalculated?: boolean;
}

/** The parts are unpacked here, where sizes can be limited, and handed over without compression. */
async function openZipped(file: Blob, fileName: string, control: LoadControl): Promise<Opened> {
  const entries = await zipEntries(file, fileName);
  const names = entries.map(({ name }) => name);
  const isOds = !names.some((name) => name.startsWith("xl/workbook."));
  const needed = entries.filter(({ name }) => (isOds ? isOdsPart : isXlsxPart)(name));
  checkUnpackedSize(fileName, sum(needed.map(({ size }) => size)));
  const extent = new Extent(fileName);
  const parts: Record<string, Uint8Array> = {};
  let isUncalculated = false;
  for (const { name, unpack } of needed) {
    parts[name] = new Uint8Array(await (await unpack({ signal: control.signal })).arrayBuffer());
    if (!name.endsWith(".xml")) continue;
    const xml = new TextDecoder().decode(parts[name]);
    if (name === "xl/workbook.xml") isUncalculated = asksToRecalculate(xml);
    if (isOds && xml.includes("encryption-data")) throw new Error("The file has a password");
    const prepare = isOds ? preparedOdsPart : preparedXlsxPart;
    const prepared = name === "[Content_Types].xml" ? withUsualParts(xml, names) : prepare(xml, extent);
    if (prepared !== xml) parts[name] = new TextEncoder().encode(prepared);
  }
  await pause(control, 0.25);
  // In xlsx, only `sheetStubs` tells a formula without a result from one that gives 0. It is off for ods, where the
  // number of stub cells has no bound.
  const book = read(zipSync(parts, { level: 0 }), { ...PARSING, sheetStubs: !isOds, cellText: isOds });
  return { book, isUncalculated };
}

/** An xls file's records, out of their container. Damage in its other streams can keep the library busy for minutes. */
function recordsIn(bytes: Uint8Array, fileName: string): Uint8Array {
  const isContainer = bytes[0] === 0xd0;
  if (!isContainer) return bytes;
  const container = CFB.read(bytes, { type: "array" });
  const find = (name: string) => CFB.find(container, `/${name}`) as { content: number[] } | null;
  if (find("EncryptedPackage")) throw new Error("The file has a password");
  const stream = find("Workbook") ?? find("Book");
  if (!stream) throw new InputError(`"${fileName}" is an Office document, but not a workbook. ${TO_CSV}`);
  if (stream.content[0] !== FIRST_RECORD) throw new Error("The records have no start");
  return Uint8Array.from(stream.content);
}

async function openBinary(file: Blob, fileName: string, control: LoadControl): Promise<Opened> {
  checkUnpackedSize(fileName, file.size);
  // Before 1997, text was stored in code pages.
  set_cptable(await import("@e965/xlsx/dist/cpexcel.full.mjs"));
  await pause(control, 0.25);
  const records = recordsIn(new Uint8Array(await file.arrayBuffer()), fileName);
  return { book: read(records, { ...PARSING, cellFormula: false }) };
}

function refusal(fileName: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (/password|encrypt/i.test(messageOf(error)))
    return new InputError(`"${fileName}" has a password. Save it without one, and use that file.`);
  return damaged(fileName, "a workbook", error);
}

/** The sheets that hold something, of an xlsx, xlsb, xls or ods file. */
export async function openWorkbook(file: Blob, fileName: string, control: LoadControl): Promise<Sheet[]> {
  try {
    const open = (await isZip(file)) ? openZipped : openBinary;
    const { book, isUncalculated = false } = await open(file, fileName, control);
    return sheetsOf(book, isUncalculated, new Extent(fileName));
  } catch (error) {
    control.signal?.throwIfAborted();
    throw refusal(fileName, error);
  }
}
