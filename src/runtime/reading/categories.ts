import { categoriesOf, meansMissing, spelledAs } from "../coerce";
import type { Column } from "../column";
import { plural, quotedList } from "../errors";
import type { ColumnReading } from "./format";
import { indexBy, looseKey, nearestName } from "./names";
import { relabelled, tally, type RawColumn, type ReadColumn } from "./raw";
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
const MAX_RENAMED = 5;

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
  const found = respelt.size > 0 && tally(raw, (code) => respelt.has(code));
  const pairs = found ? found.codes.map((code, at) => `${found.texts[at]}" as "${texts[code]}`) : [];
  return {
    column: relabelled(name, raw, texts),
    notes: found ? [`In ${plural(found.rows, "row")} of "${name}", read ${quotedList(pairs, 3)}.`] : [],
  };
}

/** A value that the model does not know, and the category that it may be a new name for. */
export interface Renaming {
  column: string;
  from: string;
  to: string;
}

export function unknownValues(
  expected: Expected,
  column: Column,
): { notes: string[]; renamings?: Renaming[] } {
  const { name, kind, shares } = expected;
  const given = categoriesOf(column);
  const known = new Set(knownOf(expected).map((level) => spelledAs(column.type, level)));
  const unknown = tally(given, (code) => !known.has(given.levels[code]) && !meansMissing(given.levels[code]));
  if (!unknown) return { notes: [] };
  const treatment =
    shares || kind !== "category"
      ? "get the column's average effect"
      : "count as none of the known values, which in a regression is the base level";
  const note = `"${name}" has values that the model does not know in ${unknown.phrase}. They ${treatment}.`;

  const present = new Set(given.levels);
  const gone = [...known].filter((level) => !present.has(level));
  const count = unknown.codes.length;
  if (
    column.type !== "text" ||
    given.codes.length < ROWS_TO_MISS_A_LEVEL ||
    gone.length !== count ||
    count > MAX_RENAMED
  )
    return { notes: [note] };
  return {
    notes: [`${note} No row has ${quotedList(gone)}, which training had.`],
    renamings: unknown.codes.flatMap((code) => {
      const from = given.levels[code];
      const to = count === 1 ? gone[0] : nearestName(from, gone);
      return to === undefined ? [] : { column: name, from, to };
    }),
  };
}
