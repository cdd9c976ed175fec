import { InputError } from "../../runtime/errors";
import { is, tokenize } from "./lexer";
import { queryInputs, renameInQuery } from "./names";

const PREFIX = "select ";

/** A user's formula, checked to be one expression that cannot leave the brackets it is put in. */
export function checkedExpression(formula: string): string {
  const tokens = tokenize(formula);
  // As a spreadsheet has it.
  if (tokens.length > 1 && is(tokens[0], "=")) tokens.shift();
  if (tokens.length === 0) throw new InputError("The formula holds only a comment. Add what to work out.");
  let depth = 0;
  for (const token of tokens) {
    if (is(token, "(", "[", "{")) depth++;
    if (is(token, ")", "]", "}")) depth--;
    if (depth < 0) throw new InputError(`The formula has a ${token.text} that closes nothing. Remove it.`);
    if (is(token, ";") || (depth === 0 && is(token, ","))) {
      throw new InputError(`A formula is one expression, such as price * 1.2. Remove the "${token.text}".`);
    }
  }
  if (depth > 0) throw new InputError("The formula has a bracket that is never closed. Close it.");
  const expression = formula.slice(tokens[0].start, tokens.at(-1)!.end);
  if (!is(tokenize(`${expression})`).at(-1), ")")) {
    throw new InputError("The formula has a quote that is never closed. Close it.");
  }
  return `(${expression})`;
}

/** Windows and subqueries let DuckDB give rows in another order. */
export function mayReorder(formula: string): boolean {
  return tokenize(formula).some((token) => is(token, "over", "select", "from"));
}

/** Only a subquery names tables. A bare `from` is part of a name or a text, as in `Distance from home`. */
const hasSubquery = (formula: string) =>
  tokenize(`(${formula}`).some(
    (token, at, all) =>
      is(token, "select") ||
      (is(token, "from", "table", "pivot", "unpivot", "describe", "summarize") &&
        is(all[at - 1], "(", "=", ")")),
  );

export function expressionInputs(formula: string): string[] {
  return hasSubquery(formula) ? queryInputs(PREFIX + formula) : [];
}

export function renameInExpression(formula: string, rename: (cell: string) => string): string {
  return hasSubquery(formula) ? renameInQuery(PREFIX + formula, rename).slice(PREFIX.length) : formula;
}
