import { quotedList } from "../../../runtime/errors";
import { showToast } from "../../widgets/Toasts";

/** A file with more tables than this gets one cell, which chooses among them. */
export const MAX_CELLS_A_FILE = 30;

const baseName = (path: string) => path.split("/").at(-1)!;

/** The tables of a zip archive, or nothing if the file is to be read as it is. */
export async function unpackTables(file: Blob, fileName: string): Promise<File[] | undefined> {
  if ((await file.slice(0, 2).text()) !== "PK") return undefined;
  const { isZip, zipEntries } = await import("../../../tables/read/zip");
  const { isWorkbook, tablesIn } = await import("../../../tables/read/archive");
  const entries = (await isZip(file)) && (await zipEntries(file, fileName));
  if (!entries || isWorkbook(entries)) return undefined;
  const { tables, others } = tablesIn(entries, fileName);
  if (tables.length > MAX_CELLS_A_FILE) return undefined;

  const names = tables.map(({ name }) => baseName(name));
  const needsFolders = new Set(names).size < names.length;
  const files: File[] = [];
  for (const { name, unpack } of tables)
    files.push(new File([await unpack()], needsFolders ? name.replaceAll("/", " ") : baseName(name)));
  if (others.length > 0)
    showToast({
      message: `Opened the tables in ${fileName}, and left out ${quotedList(others.map(baseName))}.`,
    });
  return files;
}
