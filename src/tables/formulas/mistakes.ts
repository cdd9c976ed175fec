import { quotedList } from "../../runtime/errors";
import { looseKey, nearestName } from "../../runtime/reading/names";
import { literal, plainIdentifier } from "../sql/quote";
import { isOneEditApart } from "../steps/text/near-duplicates";
import { SHEET_FUNCTIONS } from "./functions/registry";
import { type Edit, FormulaError, type Span } from "./term";
import { type FormulaToken, isSign } from "./tokens";
import { KEYWORDS } from "./translate";

const NO_RANGES = "A formula has no ranges. List the columns, with commas between them.";

const instead = ({ start, end }: Span, text: string): Edit[] => [{ start, end, text }];
const written = (name: string) =>
  plainIdentifier(name) === name || name.includes("]") ? plainIdentifier(name) : `[${name}]`;

/** The name that `text` is but for spacing or one letter. */
function misspeltFrom(text: string, names: string[], shortest = 4): string | undefined {
  const key = looseKey(text);
  return (
    names.find((name) => looseKey(name) === key) ??
    names.find((name) => name.length >= shortest && isOneEditApart(key, looseKey(name)))
  );
}

export function checkBrackets(formula: string, tokens: FormulaToken[]): void {
  const last = tokens.at(-1)!;
  const rest = formula.slice(last.start);
  const quote = /^(["'])(?:(?!\1)[^]|\1\1)*$/.exec(rest)?.[1];
  if (quote) {
    const end = last.start + rest.replace(/[\s)]*$/, "").length;
    throw new FormulaError("The formula has a quote that is never closed. Close it.", [
      instead({ start: end, end }, quote),
    ]);
  }
  const open: string[] = [];
  for (const token of tokens) {
    if (isSign(token, "(", "[", "{")) open.unshift(")]}"["([{".indexOf(token.text)]);
    if (isSign(token, ")", "]", "}") && open.shift() !== token.text)
      throw new FormulaError(
        `The formula has a ${token.text} that closes nothing. Remove it.`,
        token === last ? [instead(token, "")] : [],
      );
  }
  if (open.length === 0) return;
  throw new FormulaError("The formula has a bracket that is never closed. Close it.", [
    instead({ start: last.end, end: last.end }, open.join("")),
  ]);
}

/** Numbers and dates written as they would be in a cell. */
export function checkNumbers(formula: string, tokens: FormulaToken[]): void {
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    depth += isSign(token, "(", "[", "{") ? 1 : isSign(token, ")", "]", "}") ? -1 : 0;
    if (token.kind !== "number") continue;
    const rest = formula.slice(token.start);
    const span = (text: string) => ({ start: token.start, end: token.start + text.length });
    const date = /^(\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/(19|20)\d\d)(?![\d.])/.exec(rest)?.[0];
    if (date)
      throw new FormulaError(`A date goes in quotes, or ${date} is worked out as a sum.`, [
        instead(span(date), `"${date}"`),
      ]);
    const number = depth === 0 && /^\d+(,\d+)+/.exec(rest)?.[0];
    if (number && isSign(tokens[at + 1], ",")) {
      const plain = number.replaceAll(",", /^[1-9]\d{0,2}(,\d{3})+$/.test(number) ? "" : ".");
      throw new FormulaError("Write a number without commas, like 1200.5.", [instead(span(number), plain)]);
    }
    if (isSign(tokens[at - 1], "$"))
      throw new FormulaError("Write an amount without its $.", [instead(tokens[at - 1], "")]);
  }
}

/** Refuses to guess where double quotes may hold either text or a column's name. */
export function checkQuotes(formula: string, tokens: FormulaToken[], names: string[]): void {
  const quoted = tokens.filter(({ quotes }) => quotes === "double");
  const texts = quoted.filter(({ kind }) => kind === "text");
  for (const token of texts.length > 0 ? quoted : []) {
    const isText = token.kind === "text";
    const text = isText ? token.text : formula.slice(token.start + 1, token.end - 1);
    // Text with punctuation at an end, such as "Price: ", is a label and not a misspelt column. A column's name that
    // cannot be written without quotes is not in doubt either.
    const name = isText
      ? /^[\p{L}\d].*[\p{L}\d)]$/u.test(token.text) && misspeltFrom(token.text, names)
      : plainIdentifier(token.text) === token.text && token.text;
    if (!name) continue;
    throw new FormulaError(
      `"${text}" may be text, or the column "${name}". Choose one: text can go in single quotes.`,
      [instead(token, written(name)), instead(token, literal(text))],
    );
  }
}

/** Turns `A2`, `B:B` and `A2:C2` into the columns at those places. */
export function checkCells(tokens: FormulaToken[], names: string[]): void {
  const cellOf = (token?: FormulaToken) =>
    token?.kind === "word" ? /^\$?([a-z]{1,2})(\$?\d*)$/i.exec(token.text) : null;
  const place = (letters: string) =>
    [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  const edits: Edit[] = [];
  const rows = new Set<string>();
  for (let at = 0; at < tokens.length; at++) {
    const first = cellOf(tokens[at]);
    const last = isSign(tokens[at + 1], ":") ? cellOf(tokens[at + 2]) : null;
    if (!first || !(first[2] || last) || isSign(tokens[at + 1], "(")) continue;
    const chosen = names.slice(place(first[1]), place((last ?? first)[1]) + 1);
    // A range with one end fixed, such as B$2:B2, grows from row to row.
    const grows = last && first[2].startsWith("$") !== last[2].startsWith("$");
    if (!last || grows || chosen.length > 1) rows.add(first[2]).add((last ?? first)[2]);
    edits.push({
      start: tokens[at].start,
      end: tokens[last ? (at += 2) : at].end,
      text: chosen.map(written).join(", "),
    });
  }
  if (edits.length === 0) return;
  if (tokens.some((token) => isSign(token, "!")))
    throw new FormulaError(
      "A formula sees one table. A Join step brings in the columns of another.",
      [],
      "join",
    );
  const isOneRow = rows.size <= 1 && !/\$/.test([...rows].join());
  throw new FormulaError(
    `A formula names columns, not cells, and is worked out for every row.${isOneRow ? "" : " For a value from another row, use a Lag step, and for a running total a Rolling window step."}`,
    isOneRow && edits.every(({ text }) => text) ? [edits] : [],
  );
}

/** Turns `SUM(jan:mar)` into a list of those columns. */
export function checkColumnRange(tokens: FormulaToken[], names: string[]): void {
  for (const [at, colon] of tokens.entries()) {
    if (!isSign(colon, ":") || !isSign(tokens[at - 2], "(", ",", ";")) continue;
    const [first, last] = [tokens[at - 1], tokens[at + 1]];
    const [from, to] = [first, last].map((end) => (end?.kind === "column" ? names.indexOf(end.text) : -1));
    if (from < 0 || to < from) continue;
    throw new FormulaError(NO_RANGES, [
      instead(
        { start: first.start, end: last.end },
        names
          .slice(from, to + 1)
          .map(written)
          .join(", "),
      ),
    ]);
  }
}

function unknownColumn(formula: string, span: Span, names: string[], mayBeText: boolean): FormulaError {
  const text = formula.slice(span.start, span.end).replace(/^.*\[@?|[\]`]/g, "");
  // If the word may be meant as text, only a very close name is proposed. A name that stands whole among the words is
  // not proposed as their spelling.
  const others = names.filter((name) => !text.split(" ").includes(name));
  const near = misspeltFrom(text, others, 3) ?? (mayBeText ? undefined : nearestName(text, others));
  const advice = near
    ? `Did you mean "${near}"?`
    : `Choose among ${quotedList(names)}, or put text in quotes.`;
  return new FormulaError(`There is no column "${text}". ${advice}`, [
    ...(near ? [instead(span, written(near))] : []),
    ...(mayBeText ? [instead(span, literal(text))] : []),
  ]);
}

/** The name, of one word or several, that has the token at `at` in it. */
function nameAround(tokens: FormulaToken[], at: number) {
  const isPart = (index: number) =>
    ["word", "column"].includes(tokens[index]?.kind) &&
    !tokens[index].quotes &&
    !isSign(tokens[index], ...KEYWORDS) &&
    !isSign(tokens[index + 1], "(");
  let [first, last] = [at, at];
  while (isPart(at) && isPart(first - 1)) first--;
  while (isPart(at) && isPart(last + 1)) last++;
  const mayBeText =
    !tokens[at].quotes && isSign(tokens[first - 1], "=", "<>", "!=", ",", ";", "&", "then", "else");
  return { start: tokens[first].start, end: tokens[last].end, words: last - first + 1, mayBeText };
}

/** What DuckDB said of a formula, in the formula's own terms. Nothing, if it is none of the usual mistakes. */
export function mistakeBehind(
  message: string,
  formula: string,
  tokens: FormulaToken[],
  names: string[],
): FormulaError | undefined {
  const placeOf = (text: string) =>
    tokens.findIndex((token) => token.kind !== "text" && token.text.toLowerCase() === text.toLowerCase());

  const column = /^[^\n]*Referenced column "?(.+?)"? (?:was )?not found/.exec(message)?.[1];
  if (column && placeOf(column) >= 0) {
    const name = nameAround(tokens, placeOf(column));
    return unknownColumn(formula, name, names, name.mayBeText);
  }
  const call = /^[^\n]*Function with name (.+?) does not exist/.exec(message)?.[1];
  if (call && placeOf(call) >= 0) {
    const known = [...SHEET_FUNCTIONS.keys()];
    const near =
      known.find((name) => isOneEditApart(call.toLowerCase(), name)) ??
      /Did you mean "(\w+)"/.exec(message)?.[1];
    const isClose = near && misspeltFrom(call, [near], 2);
    return new FormulaError(
      `There is no function ${call.toUpperCase()} here.${isClose ? ` Did you mean ${near.toUpperCase()}?` : " Check its spelling, or look for a step that does its work."}`,
      isClose ? [instead(tokens[placeOf(call)], near.toUpperCase())] : [],
    );
  }
  if (message.startsWith("Parser Error: syntax error")) {
    const name = tokens.map((_, at) => nameAround(tokens, at)).find(({ words }) => words > 1);
    if (name) return unknownColumn(formula, name, names, name.mayBeText);
    const near = /at or near "(.+?)"\n/.exec(`${message}\n`)?.[1];
    return new FormulaError(
      !near || near === ")"
        ? "The formula is not finished: something is missing after its last sign or word."
        : `The formula cannot be read at ${near}. Is a comma, a quote or a sign such as * missing before it?`,
    );
  }
  const value =
    /^Conversion Error: (?:Could not convert string ['"](.*?)['"] to|(?:invalid )?(?:date|timestamp) field .*?"(.*?)")/.exec(
      message,
    );
  if (value) {
    const wanted = value[2]
      ? "a date like 2024-01-31"
      : /to BOOL/.test(message)
        ? "true or false"
        : "a number";
    return new FormulaError(
      `The formula needs ${wanted} where it meets the text "${value[1] ?? value[2]}". Change the column's type first, or say what to give there with IFERROR.`,
    );
  }
  if (/types 'datediff\((DATE|TIMESTAMP)/.test(message) && placeOf("datediff") >= 0)
    return new FormulaError("The spreadsheet's function is DATEDIF, with one F.", [
      instead(tokens[placeOf("datediff")], "DATEDIF"),
    ]);
  if (message.includes("ARRAY_SLICE")) return new FormulaError(NO_RANGES);
  if (/window function calls cannot be nested/i.test(message))
    return new FormulaError(
      "One summary of all rows cannot hold another. Work the inner one out in a step before this.",
    );
  const misfit =
    /^Binder Error: (?:No function matches .*? types '(\w*)|Could not choose|Cannot (?:compare|mix|combine))/.exec(
      message,
    );
  if (!misfit) return undefined;
  return new FormulaError(
    `${misfit[1] ? `${misfit[1].toUpperCase()} cannot take what is in its brackets` : "The formula mixes values that do not go together"}. Check which are text, numbers and dates: VALUE makes a number of text, and TEXT does the opposite.`,
  );
}
