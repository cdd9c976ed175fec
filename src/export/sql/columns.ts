import { MISSING_WORDS } from "../../runtime/coerce";
import { isMoment } from "../../runtime/reading/format";
import { indexBy, looseKey } from "../../runtime/reading/names";
import { MISSING_WORD } from "../../runtime/reading/words";
import { MISSING } from "../../runtime/trees/format";
import type { ModelColumn } from "../program/expr";
import { typedPlaces, type Levels } from "../program/levels";
import { spaces, trim } from "./characters";
import type { Dialect, Entry } from "./dialect";
import type { Plan } from "./plan";

/** What printing needs. */
export interface Context {
  sql: Dialect;
  plan: Plan;
  /** A model's column, as the rows have it. */
  refer(column: ModelColumn): string;
}

const TRUTHS: Entry[] = [
  ..."true t yes y 1".split(" ").map((word): Entry => [word, 1]),
  ..."false f no n 0".split(" ").map((word): Entry => [word, 0]),
];

const textOf = ({ sql, plan, refer }: Context, column: ModelColumn) =>
  plan.bind(`coalesce(${sql.asText(refer(column))}, '')`);

const find = (sql: Dialect, text: string, entries: Entry[], otherwise: string) =>
  entries.length > 0 ? sql.find(text, entries, otherwise) : otherwise;

const patternOf = ({ source }: RegExp) => source.replaceAll("\\/", "/").replace("^(|", "^(");

const BLANK_OR_MISSING = `^\\s*${patternOf(MISSING_WORD).slice(1, -1)}?\\s*$`;

/** An engine may write 1.5 as 1.50, and 1 as 1.0. */
const withoutEndZeros = (sql: Dialect, text: string) => sql.replace(text, "(\\.\\d*[1-9])0+$|\\.0+$", "\\1");

/** One `NA` in a file makes its column of numbers text, and a cast would fail on it. */
function withoutMissingWords(sql: Dialect, own: string, words: string[] = []): string {
  if (!sql.isText) return own;
  const text = sql.asText(own);
  const isUsual = `${sql.isText(own)} AND ${sql.matches(sql.lower(text), BLANK_OR_MISSING)}`;
  const isListed = words.length > 0 ? ` OR ${sql.among(text, words.map(sql.text))}` : "";
  return sql.choose(isUsual + isListed, "NULL", own);
}

/** A finite number, or `MISSING`. */
export function readNumber(context: Context, column: ModelColumn): string {
  const { sql, plan, refer } = context;
  const missing = sql.number(MISSING);
  if (column.type === "boolean") {
    const text = withoutEndZeros(sql, sql.lower(trim(sql, textOf(context, column))));
    const truth = plan.bind(sql.find(text, TRUTHS, "-1"));
    return sql.choose(`${truth} < 0`, missing, sql.toFloat(truth));
  }
  const own = refer(column);
  // Adding 0 fails for text, in which "1.234" or "12" may mean another number than a cast would give.
  const read = isMoment(column.type)
    ? sql.asTime(own)
    : sql.toFloat(column.isSpelled ? `(${own} + 0)` : withoutMissingWords(sql, own, column.missing));
  const value = plan.bind(`coalesce(${read}, ${missing})`);
  return sql.choose(`abs(${value}) <= ${sql.number(-MISSING)}`, value, missing);
}

/** As `looseKey`, for text that could have one of `keys`. */
function keyOf({ sql }: Context, text: string, keys: string[]): string {
  const alphabet = [...new Set(keys.flatMap((key) => [...key]))];
  const letter = `([a-z${alphabet.filter((each) => each > "\x7f" && /\p{L}/u.test(each)).join("")}])`;
  const joined = (of: string) => sql.replace(of, `${letter}[-.]${letter}`, "\\1\\2");
  // Twice, because the matches in "a-b-c" overlap.
  return sql.replace(joined(joined(sql.fold(text, alphabet))), `[_${spaces(sql)}]`, "");
}

/** Each level's key, and what it comes to in an engine that does not normalise it or know a final sigma. */
function looseEntries(places: Levels["places"]): Entry[] {
  const unique = [...indexBy(places.keys())].filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  const variants = unique.flatMap(([key, level]) =>
    [key.normalize("NFD"), key.replaceAll("ς", "σ"), level.toLowerCase().replace(/[\s_]/g, "")]
      .filter((variant) => looseKey(variant.toUpperCase()) === looseKey(key.toUpperCase()))
      .map((variant) => [variant, level] as const),
  );
  return [...new Map([...variants, ...unique])].map(([key, level]) => [key, places.get(level)!]);
}

/** A category's place, as `readText` and `placesOf` find it. */
export function readLevel(context: Context, column: ModelColumn, levels: Levels): string {
  const { sql, plan, refer } = context;
  const { places, missing, isLoose } = levels;
  const text = textOf(context, column);
  const trimmed = column.missing ? plan.bind(trim(sql, text)) : text;
  const words = patternOf(isLoose ? MISSING_WORD : MISSING_WORDS);
  const isMissing = `${trimmed} = '' OR ${sql.matches(sql.lower(trimmed), words)}`;
  let place = missing ? sql.choose(isMissing, String(missing), "0") : "0";

  if (column.missing) {
    const loose = isLoose ? looseEntries(places) : [];
    const keys = new Set(loose.map(([key]) => key));
    place = find(sql, keyOf(context, trimmed, [...keys]), loose, place);
    const unkeyed = [...places].filter(([level]) => !keys.has(looseKey(level)));
    const absent = [...column.missing, ...(keys.has("") ? [""] : [])].map((word): [string, number] => [
      word,
      missing,
    ]);
    place = find(sql, trimmed, [...new Map([...unkeyed, ...absent])], place);
  }
  const typed = typedPlaces(levels);
  if (typed.size > 0) {
    const isTyped = sql.matches(
      sql.lower(sql.typeName(refer(column))),
      "bool|int|float|double|real|numeric|decimal|time",
    );
    place = find(sql, sql.choose(isTyped, withoutEndZeros(sql, text), "''"), [...typed], place);
  }
  place = find(sql, text, [...places], place);
  // A table may hold empty text as a category of its own.
  return sql.toFloat(places.has("") ? sql.choose(`${refer(column)} IS NULL`, String(missing), place) : place);
}

/** Free text, trimmed, and empty where it is missing. */
export function readFreeText(context: Context, column: ModelColumn): string {
  const { sql, plan } = context;
  const text = plan.bind(trim(sql, textOf(context, column)));
  const words = column.missing ?? [];
  return words.length > 0 ? plan.bind(sql.choose(sql.among(text, words.map(sql.text)), "''", text)) : text;
}
