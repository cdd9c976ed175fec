import { categoriesOf, meansMissing, spelledAs } from "../coerce";
import { textColumn, type Column } from "../column";
import { plural, quotedList } from "../errors";
import type { ColumnReading } from "./format";
import { indexBy, looseKey } from "./names";
import { tally, type RawColumn, type ReadColumn } from "./raw";
import { isUsualMissingWord } from "./words";

/** A column that a model expects: how it was read and, if it holds categories, which. */
export interface Expected extends ColumnReading {
  levels?: (string | null)[];
  rare?: (string | null)[];
  kind?: string;
  shares?: unknown;
}

/** In fewer rows than this, a category may well be absent by chance. */
const ROWS_TO_MISS_A_LEVEL = 50;

const knownOf = ({ levels = [], rare = [] }: Expected) =>
  [...levels, ...rare].filter((level) => level !== null);

/** Text, with each category spelt as in training. */
export function readText(expected: Expected, raw: RawColumn): ReadColumn {
  const { name, missing = [], levels } = expected;
  const known = new Set(knownOf(expected));
  const respelt = new Set<number>();
  let [byKey, byValue]: Map<string, string | undefined>[] = [];
  const texts = raw.levels.map((value, code) => {
    const given = value instanceof Date ? value.toISOString() : String(value);
    // A program cannot tell an empty field from empty text, as a table can.
    if (known.has(given) && (given || raw.type)) return given;
    const text = given.trim();
    if (text === "" || missing.includes(text)) return null;
    if (!levels || known.has(text)) return text;
    if (typeof value === "number" || typeof value === "boolean") {
      byValue ??= indexBy(known, (level) => spelledAs(typeof value as "number", level));
      return byValue.get(text) ?? text;
    }
    const match = (byKey ??= indexBy(known)).get(looseKey(text));
    if (match !== undefined) respelt.add(code);
    return match ?? (isUsualMissingWord(text) ? null : text);
  });
  const merged = textColumn(name, texts);
  const found = respelt.size > 0 && tally(raw, (code) => respelt.has(code));
  const pairs = found ? found.codes.map((code, at) => `${found.texts[at]}" as "${texts[code]}`) : [];
  return {
    column: { ...merged, codes: raw.codes.map((code) => merged.codes[code] ?? -1) },
    notes: found ? [`In ${plural(found.rows, "row")} of "${name}", read ${quotedList(pairs, 3)}.`] : [],
  };
}

export function unknownNotes(expected: Expected, column: Column): string[] {
  const { name, levels, kind, shares } = expected;
  if (!levels) return [];
  const given = categoriesOf(column);
  const known = new Set(knownOf(expected).map((level) => spelledAs(column.type, level)));
  const unknown = tally(given, (code) => !known.has(given.levels[code]) && !meansMissing(given.levels[code]));
  if (!unknown) return [];
  const treatment =
    shares || kind !== "category"
      ? "get the column's average effect"
      : "count as none of the known values, which in a regression is the base level";
  const present = new Set(given.levels);
  const gone = [...known].filter((level) => !present.has(level));
  const hint =
    given.codes.length >= ROWS_TO_MISS_A_LEVEL && gone.length > 0 && gone.length <= unknown.codes.length
      ? ` No row has ${quotedList(gone, 3)}, as in training: if that is a new name for it, change it back.`
      : "";
  return [
    `"${name}" has values that the model does not know in ${unknown.phrase}. They ${treatment}.${hint}`,
  ];
}
