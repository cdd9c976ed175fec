import type { CellObject } from "@e965/xlsx";
import {
  clockText,
  codeText,
  dateText,
  digitsIn,
  type Meaning,
  meaningOf,
  withoutMidnight,
} from "./number-format";
import { ODS_MOMENT } from "./ods";
import { hasValue, type Sheet } from "./sheet";

/** A sheet's cells as text. A row may end early. */
export type Grid = string[][];

/** Under a format for the time of day, more days than this are a moment whose date is hidden. */
const MAX_DAYS_OF_A_DURATION = 1000;

interface Quantity {
  value: number;
  meaning: Meaning;
}

/** What the cell shows, for formats that the library applies without naming them. */
function impliedFormat({ z, w = "" }: CellObject): string {
  if (/^0\d+$/.test(w) && (z === undefined || z === "General")) return "0".repeat(w.length);
  return String(z ?? (/^\d+\/\d+\/\d+$/.test(w) ? "m/d/yy" : /^\d+:\d\d/.test(w) ? "h:mm" : ""));
}

function quantityReader({ is1904 }: Sheet): (cell: CellObject) => Quantity | undefined {
  const meanings = new Map<string, Meaning>();
  return (cell) => {
    if (typeof cell.v === "string" && cell.v[0] === ODS_MOMENT && cell.v[1] !== "d") {
      const showsSeconds = cell.v[1] === "s";
      return { value: Number(cell.v.slice(2)), meaning: { kind: "duration", showsSeconds } };
    }
    if (cell.t !== "n") return undefined;
    const [value, format] = [cell.v as number, impliedFormat(cell)];
    let meaning = meanings.get(format);
    if (!meaning) meanings.set(format, (meaning = meaningOf(format)));
    if (meaning.kind === "time" && value > MAX_DAYS_OF_A_DURATION) meaning = { kind: "date" };
    // A time of day is stored as a moment on day zero.
    else if (meaning.kind === "date" && !is1904 && isWithinADay(value))
      meaning = { kind: "time", showsSeconds: true };
    else if (meaning.kind === "code" && !(Number.isSafeInteger(value) && value >= 0))
      meaning = { kind: "number" };
    return { value, meaning };
  };
}

const isWithinADay = (days: number) => days >= 0 && days < 1;

/** Whether the value needs its format: a code that starts with 0, or a duration that is no time of day. */
function needsFormat({ value, meaning }: Quantity): boolean {
  if (meaning.kind === "code") return String(value).length < digitsIn(meaning.pattern);
  return "showsSeconds" in meaning && !isWithinADay(value);
}

function plainText({ v }: CellObject): string {
  const text = String(v);
  return text.startsWith(ODS_MOMENT) ? withoutMidnight(text.slice(2)) : text;
}

/** A column's codes and durations are written as their format shows them, if any one of them needs it. */
export function gridOf(sheet: Sheet, decimal: string): Grid {
  const { cells, height, width, is1904 } = sheet;
  const quantityOf = quantityReader(sheet);
  const asShown = new Set<number>();
  cells.forEach((row) =>
    row.forEach((cell, column) => {
      const quantity = hasValue(cell) && quantityOf(cell);
      if (quantity && needsFormat(quantity)) asShown.add(column);
    }),
  );

  function textOf(cell: CellObject | undefined, column: number): string {
    if (!hasValue(cell)) return "";
    const quantity = quantityOf(cell);
    if (!quantity) return plainText(cell);
    const { value, meaning } = quantity;
    if (!Number.isFinite(value)) return "#NUM!";
    if (meaning.kind === "date") return dateText(value, is1904);
    if ("showsSeconds" in meaning) return clockText(value, meaning.showsSeconds || !asShown.has(column));
    if (meaning.kind === "code" && asShown.has(column)) return codeText(value, meaning.pattern);
    return String(value).replace(".", decimal);
  }
  return Array.from({ length: height }, (_, row) => Array.from(cells[row]?.slice(0, width) ?? [], textOf));
}
