import { looseKey } from "../../runtime/reading/names";
import { type Token, tokenAt } from "../sql/lexer";
import { RESERVED } from "../sql/quote";

/** A token of a formula as a spreadsheet's user means it. A `column` may be one that the table lacks. */
export interface FormulaToken extends Omit<Token, "kind"> {
  kind: "column" | "text" | "number" | "word" | "symbol";
  /** What it was written between, if anything. */
  quotes?: "double" | "brackets";
}

const SIGNS: Record<string, string> = {
  "×": "*",
  "÷": "/",
  "−": "-",
  "–": "-",
  "≠": "<>",
  "≤": "<=",
  "≥": ">=",
  "==": "=",
  "=>": ">=",
  "=<": "<=",
};
const SIGN = /[×÷−–≠≤≥]|<=|>=|<>|!=|==|=>|=<|::|\|\||&&|\/\/|\*\*|->|:=/y;
const NOT_IN_A_WORD = /[×÷−–≠≤≥“”„‘’]/;
const CURLY = /[“”„]([^“”"]*)[“”"]|[‘’]([^‘’']*)[‘’']/y;
/** `[Unit Price]`, `[@Price]`, `[@[Unit Price]]` and `` `Unit Price` ``. */
const BRACKETED = /\[@\[([^\]]+)\]\]|\[@?([^\]]+)\]|`([^`]+)`/y;
const CELL = /\$?[a-z]{1,3}\$\d+|\$[a-z]{1,3}\d+/iy;
const IN_A_WORD = /[\p{L}\p{N}_]/u;

function matchAt(pattern: RegExp, text: string, start: number) {
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  return (
    match && {
      text: match.slice(1).find((group) => group !== undefined) ?? match[0],
      start,
      end: pattern.lastIndex,
    }
  );
}

export const isSign = (token: FormulaToken | undefined, ...texts: string[]) =>
  (token?.kind === "word" || token?.kind === "symbol") && texts.includes(token.text.toLowerCase());

export function formulaTokens(formula: string, names: string[]): FormulaToken[] {
  const column = (text: string) => names.find((name) => name.toLowerCase() === text.toLowerCase());
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  const hasClauses = /\b(case|over|select)\b/i.test(formula);

  /** A name that SQL would want in quotes, written without them. */
  function bareName({ start, end, text }: Token): string | undefined {
    const name = longestFirst.find(
      (each) =>
        each.length > end - start &&
        formula.slice(start, start + each.length).toLowerCase() === each.toLowerCase() &&
        !IN_A_WORD.test(formula[start + each.length] ?? ""),
    );
    // Among the columns a, b and a-b, `a-b` is a sum.
    const isSum =
      name &&
      column(text) &&
      /^\s*[-+*/]\s*\w+$/.test(name.slice(text.length)) &&
      column(/\w+$/.exec(name)![0]);
    return isSum ? undefined : name;
  }

  function read(token: Token, previous?: FormulaToken): FormulaToken {
    const { start, end, text } = token;
    const quoted = token.kind === "quoted" ? token : matchAt(CURLY, formula, start);
    if (quoted) {
      const name = /[‘’]/.test(formula[start]) ? undefined : column(quoted.text);
      return {
        ...quoted,
        kind: name ? "column" : "text",
        text: name ?? quoted.text,
        quotes: /[‘’]/.test(formula[start]) ? undefined : "double",
      };
    }
    const bracketed = matchAt(BRACKETED, formula, start);
    if (bracketed) {
      const name =
        column(bracketed.text) ?? names.find((each) => looseKey(each) === looseKey(bracketed.text));
      const isIndex = previous?.end === start && (previous.kind === "column" || isSign(previous, ")", "]"));
      if (!isIndex && (name || /^\p{L}[^,:'"(]*$/u.test(bracketed.text)))
        return { ...bracketed, kind: "column", text: name ?? bracketed.text, quotes: "brackets" };
    }
    const sign = matchAt(SIGN, formula, start);
    if (sign) return { ...sign, kind: "symbol", text: SIGNS[sign.text] ?? sign.text };
    const cell = matchAt(CELL, formula, start);
    if (cell) return { ...cell, kind: "word" };
    if (token.kind === "string") {
      const plain = /^'(.*)'$/s.exec(text)?.[1];
      return {
        start,
        end,
        kind: plain === undefined ? "word" : "text",
        text: plain?.replaceAll("''", "'") ?? text,
      };
    }
    const word = text.slice(0, NOT_IN_A_WORD.exec(text)?.index || undefined);
    const own = { start, end: start + word.length, text: word, kind: token.kind as FormulaToken["kind"] };
    const name =
      (token.kind !== "symbol" || "%#$".includes(text)) && bareName({ ...token, ...own, kind: token.kind });
    if (name && /\p{L}/u.test(name)) return { start, end: start + name.length, kind: "column", text: name };
    const isTaken =
      /^\s*\(/.test(formula.slice(own.end)) ||
      isSign(previous, "::", ".", "as") ||
      (RESERVED.has(word.toLowerCase()) && hasClauses);
    return token.kind === "word" && !isTaken && column(word)
      ? { ...own, kind: "column", text: column(word)! }
      : own;
  }

  const tokens: FormulaToken[] = [];
  for (let next = tokenAt(formula, 0); next; next = tokenAt(formula, tokens.at(-1)!.end)) {
    const previous = tokens.at(-1);
    const token = read(next, previous);
    // In `Sales[Price]`, the table's name says nothing new.
    const followsTable =
      token.quotes === "brackets" &&
      previous?.kind === "word" &&
      previous.end === token.start &&
      !RESERVED.has(previous.text.toLowerCase());
    tokens.push(followsTable ? { ...token, start: tokens.pop()!.start } : token);
  }
  if (isSign(tokens[0], "=")) tokens.shift();
  return tokens.some((token) => isSign(token, ";")) ? withDecimalCommas(tokens) : tokens;
}

/** Where semicolons part the arguments, `1,5` is one and a half. */
function withDecimalCommas(tokens: FormulaToken[]): FormulaToken[] {
  return tokens.map((token, at) => {
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const isPoint =
      isSign(token, ",") &&
      before?.kind === "number" &&
      after?.kind === "number" &&
      before.end + 1 === after.start;
    return isPoint ? { ...token, text: "." } : token;
  });
}
