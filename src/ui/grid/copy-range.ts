import type { ColumnType, Value } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { Look, TableInfo } from "../../tables/types";
import { LOOKS_LIKE_FORMULA } from "../../tables/write/csv";
import { tables } from "../engine/tables";
import { showFailure, showToast } from "../widgets/Toasts";
import { fullText } from "./format-value";
import { HEADER_ROW, type Range, sizeOf } from "./use-selection";

const MAX_COPIED = 1_000_000;

/** As in a download, text cannot run as a formula where it is pasted. */
function field(value: Value, type: ColumnType): string {
  const text = fullText(value, type);
  const safe = type === "text" && LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text;
  return /["\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

async function textOf(
  table: TableInfo,
  look: Look | undefined,
  { top, bottom, left, right }: Range,
): Promise<string> {
  const columns = table.columns.slice(left, right + 1);
  const names = columns.map(({ name }) => name);
  const first = Math.max(top, 0);
  const rows = await tables.rows(table.name, first, bottom - first + 1, names, look);
  if (top === bottom && left === right)
    return top === HEADER_ROW ? names[0] : fullText(rows[0][0], columns[0].type);
  const lines = rows.map((row) => row.map((value, at) => field(value, columns[at].type)));
  if (top === HEADER_ROW) lines.unshift(names.map((name) => field(name, "text")));
  return lines.map((line) => line.join("\t")).join("\n");
}

/** Puts a range on the clipboard with all its digits, and tabs between its columns. */
export async function copyRange(table: TableInfo, look: Look | undefined, range: Range): Promise<void> {
  const size = sizeOf(range);
  try {
    if (size > MAX_COPIED)
      throw new Error(`The most at once is ${plural(MAX_COPIED, "value")}. Download the table instead.`);
    if (!navigator.clipboard) throw new Error("The browser allows it only on pages served over HTTPS.");
    // Safari lets a page write only while the key is down, so the item is handed over before its text is there.
    const content = textOf(table, look, range).then((text) => new Blob([text], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    showToast({
      message: `Copied ${plural(size || range.right - range.left + 1, size ? "value" : "name")}.`,
    });
  } catch (error) {
    showFailure("Nothing was copied.", error);
  }
}
