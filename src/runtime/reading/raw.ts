import { textColumn, valueAt, type Column, type TextColumn } from "../column";
import { plural, quotedList } from "../errors";

/** A column as it was given. Row `i` holds `levels[codes[i]]`, which may be of any kind; code -1 is missing. */
export interface RawColumn {
  type?: "text";
  codes: Int32Array;
  levels: unknown[];
}

/** A column as a model expects it, and what was met on the way. */
export interface ReadColumn {
  column: Column;
  notes: string[];
  /** Whether a row's value could not be read, and became missing. */
  isUnread?(row: number): boolean;
}

export function rawColumn(values: readonly unknown[]): RawColumn {
  const codeOf = new Map<unknown, number>();
  const codes = Int32Array.from(values, (value) => {
    if (value === null || value === undefined || Number.isNaN(value)) return -1;
    if (!codeOf.has(value)) codeOf.set(value, codeOf.size);
    return codeOf.get(value)!;
  });
  return { codes, levels: [...codeOf.keys()] };
}

export const asRaw = (column: Column | RawColumn): RawColumn =>
  "codes" in column ? column : rawColumn(Array.from(column.values, (_, row) => valueAt(column, row)));

/** The column with a text, or missing, in place of each level. Levels that get the same text become one. */
export function relabelled(name: string, { codes }: RawColumn, texts: (string | null)[]): TextColumn {
  const merged = textColumn(name, texts);
  return { ...merged, codes: codes.map((code) => merged.codes[code] ?? -1) };
}

/** How many rows hold each level. */
export function countLevels({ codes, levels }: RawColumn): Int32Array {
  const counts = new Int32Array(levels.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  return counts;
}

/** The levels that pass a test, commonest first, and for a note: `12 rows ("a", "b" and 3 more)`. */
export function tally(raw: RawColumn, test: (code: number) => unknown) {
  const counts = countLevels(raw);
  const codes = [...counts.keys()].filter((code) => counts[code] > 0 && test(code));
  if (codes.length === 0) return undefined;
  codes.sort((a, b) => counts[b] - counts[a]);
  const rows = codes.reduce((sum, code) => sum + counts[code], 0);
  const texts = codes.map((code) => String(raw.levels[code]).slice(0, 60));
  return { codes, texts, rows, phrase: `${plural(rows, "row")} (${quotedList(texts, 3)})` };
}
