import { MAX_NUMBER_LENGTH, UNSPACED } from "../../runtime/text/terms";
import type { Vocabulary } from "../../runtime/text/vocabulary";
import type { ModelColumn } from "../program/expr";
import { allCharacters, classOf } from "./characters";
import { readFreeText, type Context } from "./columns";
import type { Entry } from "./dialect";

const LETTER = new RegExp(String.raw`(?![${UNSPACED}])\p{L}`, "u");
const SIGN = new RegExp(String.raw`[${UNSPACED}\p{S}!?%#@/]`, "u");
const MARK = /\p{M}/u;

/** In UTF-16, as JavaScript counts. */
export function textLength(context: Context, column: ModelColumn): string {
  const { sql } = context;
  const astral = `[${sql.codePoint(0x10000)}-${sql.codePoint(0x10ffff)}]`;
  return sql.toFloat(sql.characters(sql.replace(readFreeText(context, column), astral, "..")));
}

/** What NFKC and lower case make of a character, wherever that could change which known terms a text has. */
function foldings(alphabet: Set<string>): Entry[] {
  const kindsOf = (text: string) =>
    [...text]
      .map((each) =>
        alphabet.has(each) ? each : [LETTER, SIGN, MARK, /\d/].findIndex((kind) => kind.test(each)),
      )
      .join(" ");
  return [
    ...(allCharacters().match(/[\p{Changes_When_NFKC_Casefolded}\p{Changes_When_Lowercased}]/gu) ?? []),
  ].flatMap((character): Entry[] => {
    if (character < "\x80" || character === "Σ") return [];
    const folded = character.normalize("NFKC").toLowerCase();
    return folded === character || kindsOf(folded) === kindsOf(character) ? [] : [[character, folded]];
  });
}

/** `text.normalize("NFKC").toLowerCase()`, as far as it bears on `terms`. No engine has both. */
function plainText({ sql, plan }: Context, text: string, terms: string[]): string {
  const letters = [...new Set(terms.flatMap((term) => [...term]))];
  const alphabet = new Set([...letters, ...letters.flatMap((letter) => [...letter.normalize("NFD")])]);
  const replaced = (of: string, pattern: string, entries: Entry[]) =>
    plan.bind(sql.joinTexts(sql.map([sql.extract(of, pattern)], (piece) => sql.find(piece, entries, piece))));
  const [ascii, other] = ["", "^"].map((not) => `[${not}${sql.codePoint(0)}-${sql.codePoint(0x7f)}]`);
  let plain = replaced(text, `${ascii}+|${other}`, foldings(alphabet));
  if (alphabet.has("σ") || alphabet.has("ς")) {
    const cased = classOf(sql, /\p{Cased}/u);
    const final = sql.replace(`concat(${plain}, ' ')`, `([${cased}])Σ([^${cased}])`, "\\1ς\\2");
    plain = sql.replace(final, "Σ", "σ");
  }
  if (sql.compose) return sql.compose(sql.lower(plain));
  const composed = letters
    .map((letter): Entry => [letter.normalize("NFD"), letter])
    .filter(([apart, letter]) => apart !== letter);
  // Accents, Hangul's vowels and final consonants, and kana's voicing marks.
  const joining = [
    [0x300, 0x36f],
    [0x1161, 0x11ff],
    [0x3099, 0x309a],
  ]
    .map((range) => range.map(sql.codePoint).join("-"))
    .join("");
  return composed.length > 0
    ? replaced(sql.lower(plain), `[^${joining}][${joining}]*|[${joining}]`, composed)
    : sql.lower(plain);
}

/** The known terms of a text, as places in the vocabulary, and their weights, rounded as `weighTerms` rounds them. */
function weighedTerms(context: Context, column: ModelColumn, { terms, idf }: Vocabulary): [string, string] {
  const { sql, plan } = context;
  const [letter, mark, sign] = [LETTER, MARK, SIGN].map((kind) => classOf(sql, kind));
  const pattern = `[${letter}][${letter}${mark}]*|[0-9]+|[${sign}]`;
  const found = sql.extract(plainText(context, readFreeText(context, column), terms), pattern);
  const zeros = (word: string) => `substring('${"0".repeat(MAX_NUMBER_LENGTH)}', 1, length(${word}))`;
  const plain = sql.map([found], (word) => sql.choose(sql.matches(word, "^[0-9]{5}"), zeros(word), word));
  // An empty word at the end gives each word a next one.
  const end = sql.list(["''"]);
  const words = plan.bind(sql.concat([plain, end]));
  const pairs = sql.map(
    [words, sql.concat([sql.rest(words), end])],
    (word, next) => `concat(${word}, ' ', ${next})`,
  );
  const entries = terms.map((term, at): Entry => [term, at + 1]);
  const places = sql.map([sql.concat([words, pairs])], (term) => sql.find(term, entries, "0"));
  const [known, counts] = sql
    .tally(plan.bind(sql.filter([places], (place) => `${place} > 0`)))
    .map((list) => plan.bind(list));
  const weights = plan.bind(
    sql.map(
      [known, counts],
      (place, count) => `(1 + ${sql.log(sql.toFloat(count))}) * ${sql.at(sql.numbers(idf), place)}`,
    ),
  );
  const norm = plan.bind(`sqrt(${sql.sum(sql.map([weights], (weight) => `${weight} * ${weight}`))})`);
  plan.listed = Math.max(plan.listed, 1000);
  return [known, plan.bind(sql.map([weights], (weight) => sql.fround(`${sql.fround(weight)} / ${norm}`)))];
}

export function readTerms(
  context: Context,
  column: ModelColumn,
  vocabulary: Vocabulary,
  scores?: number[][],
): string {
  const { sql } = context;
  const weighed = weighedTerms(context, column, vocabulary);
  if (scores) {
    return sql.list(
      scores.map((weights) =>
        sql.sum(sql.map(weighed, (place, weight) => `${sql.at(sql.numbers(weights), place)} * ${weight}`)),
      ),
    );
  }
  context.plan.listed = Math.max(context.plan.listed, 100 * vocabulary.terms.length);
  return sql.map([sql.integers(vocabulary.terms.map((_, at) => at + 1))], (term) =>
    sql.sum(sql.filter(weighed.toReversed(), (_, place) => `${place} = ${term}`)),
  );
}
