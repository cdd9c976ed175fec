import { sum } from "../../numeric/summary";
import { InputError, quotedList } from "../../runtime/errors";
import { type Reader, stage } from "./batch";
import { MAX_UNPACKED_MB, tooLargeUnpacked } from "./gzip";
import type { LoadControl, ReadOptions } from "./options";
import type { ZipEntry } from "./zip";

const TABLE_NAME = /(\.(csv|tsv|tab|psv|txt|dat|data|test|arff|(nd)?jsonl?|parquet|xls[xmb]?|ods)(\.gz)?)$/i;
const PAPERWORK = /(^|\/)[^/]*(readme|licen[cs]e|copying|changelog|citation)[^/]*\.txt$/i;
/** Folders, and what operating systems and Office leave in them. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)/;
const UNPACKING_SHARE = 0.2;

export const isWorkbook = (entries: ZipEntry[]) =>
  entries.some(({ name }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/.test(name));

/** An archive's tables, and the names of its other files. Names decide, so that nothing else need be unpacked. */
export function tablesIn(entries: ZipEntry[], fileName: string): { tables: ZipEntry[]; others: string[] } {
  const files = entries.filter(({ name }) => !LITTER.test(name));
  const isTable = ({ name, size }: ZipEntry) => size > 0 && TABLE_NAME.test(name) && !PAPERWORK.test(name);
  const named = files.filter(isTable);
  // A lone file is worth a try under any name.
  const tables = files.length === 1 ? files : named;
  if (tables.length === 0) {
    const held = files.length > 0 ? `, only ${quotedList(files.map(({ name }) => name))}` : "";
    throw new InputError(
      `"${fileName}" is a zip archive with no file named as a table${held}. Unpack it and use the file that you want.`,
    );
  }
  if (sum(tables.map(({ size }) => size)) > MAX_UNPACKED_MB * 1e6) throw tooLargeUnpacked(fileName);
  const others = tables === named ? files.filter((file) => !isTable(file)) : [];
  return { tables, others: others.map(({ name }) => name) };
}

/** Reads the table that `sheet` names, or the largest. A sheet of a workbook in it is `book.xlsx/Sales`. */
export async function* readArchive(
  entries: ZipEntry[],
  fileName: string,
  { sheet: wanted, ...options }: ReadOptions,
  control: LoadControl,
  readMember: Reader,
): ReturnType<Reader> {
  const { tables } = tablesIn(entries, fileName);
  const names = tables.map(({ name }) => name);
  const chosen =
    wanted === undefined
      ? tables.reduce((largest, table) => (table.size > largest.size ? table : largest))
      : tables.find(({ name }) => `${wanted}/`.startsWith(`${name}/`));
  if (!chosen)
    throw new InputError(`"${fileName}" has no table "${wanted}". Choose from ${quotedList(names, 20)}.`);

  const report = yield* readMember(
    await chosen.unpack(stage(control, 0, UNPACKING_SHARE)),
    chosen.name,
    { ...options, sheet: wanted?.slice(chosen.name.length + 1) || undefined },
    stage(control, UNPACKING_SHARE, 1),
  );
  const pathOf = (sheet?: string) => (sheet ? `${chosen.name}/${sheet}` : chosen.name);
  const others = wanted === undefined ? names.filter((name) => name !== chosen.name) : [];
  const note = `Read "${chosen.name}", the largest table. The archive also has ${quotedList(others)}.`;
  return {
    ...report,
    zip: true,
    sheets: names.flatMap((name) => (name === chosen.name && report.sheets?.map(pathOf)) || name),
    detected: { ...report.detected, sheet: pathOf(report.detected.sheet) },
    notes: others.length > 0 ? [note, ...report.notes] : report.notes,
  };
}
