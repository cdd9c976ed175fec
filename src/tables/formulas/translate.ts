import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { literal, plainIdentifier } from "../sql/quote";
import { refuseRangeFunction, SHEET_FUNCTIONS, takesCount } from "./functions/registry";
import { OPERATORS } from "./operators";
import { checkSum } from "./functions/numbers";
import { FormulaError, isMoment, type Term } from "./term";
import { type FormulaToken, isSign } from "./tokens";

/** SQL's own words, which may be mixed in. They part one term from the next. */
export const KEYWORDS =
  `case when then else end and or not in is like ilike between as from distinct order partition by
  asc desc where lambda interval for`.split(/\s+/);
const SIGNS = [...OPERATORS.flatMap(([signs]) => signs), ",", ";", ":", "->", ":=", "&&"];
const CLOSING: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** A term, or else the operator or keyword `sign`. */
type Item = Term & { sign?: string };

interface Scope {
  columns: ColumnInfo[];
  typeOf(sql: string): ColumnType | undefined;
  columnSql(column: ColumnInfo): string;
}

export interface Translation {
  sql: string;
  /** Where SQL would read the formula otherwise: what it means to a spreadsheet. */
  differences: string[];
}

/** A spreadsheet's formula as SQL. What a spreadsheet does not know passes through. Its brackets must pair up. */
export function translate(
  formula: string,
  tokens: FormulaToken[],
  { columns, typeOf, columnSql }: Scope,
): Translation {
  const differences = new Set<string>();
  let at = 0;

  const term = (sql: string, first: { start: number }, last: { end: number }): Term => ({
    sql,
    start: first.start,
    end: last.end,
    type: () => typeOf(sql),
  });

  function joined(items: Item[]): Term {
    if (items.length === 1) return items[0];
    const sql = items.map(
      (item, index) =>
        (index === 0 ||
        (items[index - 1].end === item.start && !item.sign && !KEYWORDS.includes(items[index - 1].sign!))
          ? ""
          : " ") + item.sql,
    );
    return term(sql.join(""), items[0], items.at(-1)!);
  }

  /** Items with no keyword among them, split at the last of their loosest operators. */
  function operation(items: Item[]): Term {
    for (const [signs, apply] of OPERATORS) {
      const split = items.findLastIndex(
        (item, index) =>
          signs.includes(item.sign!) && index > 0 && index < items.length - 1 && !items[index - 1].sign,
      );
      if (split < 0) continue;
      if (items[split].sign === "&") differences.add("& joins text");
      const [left, right] = [items.slice(0, split), items.slice(split + 1)].map(operation);
      if (items[split].sign === "-" && isMoment(left) && isMoment(right))
        differences.add("one time less another is a number of days");
      return term(apply(left, items[split], right), items[0], items.at(-1)!);
    }
    return joined(items);
  }

  function expression(items: Item[]): Term {
    const parts: Item[] = [];
    let run: Item[] = [];
    for (const item of [...items, undefined]) {
      if (item && (!item.sign || OPERATORS.some(([signs]) => signs.includes(item.sign!)))) {
        run.push(item);
        continue;
      }
      if (run.length > 0) parts.push(operation(run));
      if (item) parts.push(item);
      run = [];
    }
    return joined(parts);
  }

  /** What stands between the bracket at `at` and its partner, split at commas. An empty place counts as "". */
  function bracketed(): Term[] {
    const closing = CLOSING[tokens[at++].text];
    const args: Term[] = [];
    while (args.length > 0 || !isSign(tokens[at], closing)) {
      const items = itemsUntil(closing, ",", ";");
      args.push(items.length > 0 ? expression(items) : { ...term("''", tokens[at], tokens[at]), text: "" });
      if (isSign(tokens[at], closing)) break;
      at++;
    }
    at++;
    return args;
  }

  function subquery(): Term {
    const first = tokens[at];
    at = partnerOf(at) + 1;
    return term(formula.slice(first.start, tokens[at - 1].end), first, tokens[at - 1]);
  }

  function call(length: number): Term {
    const first = tokens[at];
    const name = formula.slice(first.start, tokens[at + length - 1].end).toLowerCase();
    at += length;
    const isWindow = isSign(tokens[partnerOf(at) + 1], "over", "filter");
    if (!isWindow) refuseRangeFunction(name);
    const args = bracketed();
    const known = isWindow ? undefined : SHEET_FUNCTIONS.get(name);
    if (known && takesCount(known, args.length)) {
      if (name === "sum") checkSum(formula, first.start, args, tokens[at - 1].end);
      const difference = known.differs?.(...args);
      if (difference) differences.add(difference);
      return term(known.sql(...args), first, tokens[at - 1]);
    }
    if (known && !(known.alsoSql && args.length > 0)) {
      const upper = name.toUpperCase();
      throw new FormulaError(
        `${upper} is written ${upper}(${known.takes}), and here it has ${args.length || "nothing"} in its brackets.`,
      );
    }
    return term(`${name}(${args.map(({ sql }) => sql).join(", ")})`, first, tokens[at - 1]);
  }

  function partnerOf(opening: number): number {
    let depth = 0;
    return tokens.findIndex(
      (token, index) =>
        index >= opening && (depth += isSign(token, "(") ? 1 : isSign(token, ")") ? -1 : 0) === 0,
    );
  }

  function item(previous: Item | undefined): Item {
    const token = tokens[at];
    const lower = token.text.toLowerCase();
    if (token.kind === "symbol" && lower in CLOSING) {
      if (lower === "(" && isSign(tokens[at + 1], "select", "from", "with")) return subquery();
      const inner = bracketed().map(({ sql }) => sql);
      return term(lower + inner.join(", ") + CLOSING[lower], token, tokens[at - 1]);
    }
    if (token.kind === "word") {
      const startsTerm = !previous || (previous.sign !== undefined && !["end", "is"].includes(previous.sign));
      const mayBeCall = !KEYWORDS.includes(lower) || (startsTerm && SHEET_FUNCTIONS.has(lower));
      if (mayBeCall && isSign(tokens[at + 1], "(")) return call(1);
      const isDotted = isSign(tokens[at + 1], ".") && isSign(tokens[at + 3], "(");
      if (isDotted) return call(3);
    }
    at++;
    if (token.kind === "text")
      return {
        ...term(literal(token.text), token, token),
        text: token.text,
        ignoresCase: token.quotes === "double",
        type: () => "text",
      };
    if (token.kind === "column") {
      if (token.quotes === "brackets") differences.add("square brackets name a column");
      const column = columns.find(({ name }) => name === token.text);
      const sql = column ? columnSql(column) : plainIdentifier(token.text);
      return { ...term(sql, token, token), column: token.text, type: () => column?.type };
    }
    const sql = lower === "&&" ? "and" : token.text;
    return {
      ...term(sql, token, token),
      sign: isSign(token, ...KEYWORDS, ...SIGNS) ? sql.toLowerCase() : undefined,
    };
  }

  /** `10%` is a tenth, unless something follows that it can only be the remainder by. */
  const isPercent = () =>
    isSign(tokens[at], "%") &&
    (!tokens[at + 1] || isSign(tokens[at + 1], ")", ...KEYWORDS, ...SIGNS)) &&
    (tokens[at - 1].end === tokens[at].start || !isSign(tokens[at + 1], "+", "-"));

  function itemsUntil(...ends: string[]): Item[] {
    const items: Item[] = [];
    while (at < tokens.length && !isSign(tokens[at], ...ends)) {
      if (items.length === 0 || items.at(-1)!.sign || !isPercent()) {
        items.push(item(items.at(-1)));
        continue;
      }
      differences.add("% after a number is per cent");
      const number = joined(items.splice(items.findLastIndex(({ sign }) => sign) + 1));
      items.push(term(`(${number.sql} / 100)`, number, tokens[at++]));
    }
    return items;
  }

  return { sql: expression(itemsUntil()).sql, differences: [...differences] };
}
