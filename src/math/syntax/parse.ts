import { InputError } from "../../runtime/errors";
import { is, type Token } from "./lexer";

export type Node =
  | { kind: "number" | "name" | "cell" | "text"; text: string }
  | { kind: "all" }
  | { kind: "list"; rows: Node[][] }
  | { kind: "range"; bounds: Node[] }
  | { kind: "negate" | "transpose"; of: Node }
  | { kind: "binary"; operator: string; left: Node; right: Node }
  | { kind: "call"; name: string; args: Node[] }
  | { kind: "index"; of: Node; args: Node[] }
  | { kind: "field"; of: Node; name: string }
  | { kind: "lambda"; parameter: string; body: Node };

const MAX_DEPTH = 100;

/** Reads `value` or `target = value`. */
export function parseStatement(tokens: Token[]): { target?: Node; value: Node } {
  let at = 0;
  let depth = 0;
  const take = (...symbols: string[]) => (is(tokens[at], ...symbols) ? tokens[at++].text : undefined);

  function unexpected(wanted: string): never {
    const token = tokens[at];
    if (!token) throw new InputError(`The line ends where ${wanted} should follow.`);
    if (token.kind === "stray" && '"`'.includes(token.text)) throw new InputError("A quote is not closed.");
    if (is(token, "'")) throw new InputError(`' transposes. Put text in double quotes.`);
    throw new InputError(`Expected ${wanted}, but found "${token.text}".`);
  }

  function chain(operators: string[], operand: () => Node): Node {
    let left = operand();
    for (let operator; (operator = take(...operators));)
      left = { kind: "binary", operator, left, right: operand() };
    return left;
  }

  function expression(): Node {
    if (tokens[at]?.kind === "name" && is(tokens[at + 1], "->")) {
      const parameter = tokens[at].text;
      at += 2;
      return { kind: "lambda", parameter, body: chain(["==", "!=", "<", "<=", ">", ">="], range) };
    }
    return chain(["==", "!=", "<", "<=", ">", ">="], range);
  }

  function range(): Node {
    const bounds = [sum()];
    while (bounds.length < 3 && take(":")) bounds.push(sum());
    return bounds.length > 1 ? { kind: "range", bounds } : bounds[0];
  }

  const sum = () => chain(["+", "-"], () => chain(["*", "/", "\\", ".*", "./"], signed));

  function signed(): Node {
    if (++depth > MAX_DEPTH) throw new InputError("This is nested too deeply. Split it over several lines.");
    const sign = take("-", "+");
    const node = sign ? signed() : power();
    depth--;
    return sign === "-" ? { kind: "negate", of: node } : node;
  }

  function power(): Node {
    const left = suffixed();
    const operator = take("^", ".^");
    return operator ? { kind: "binary", operator, left, right: signed() } : left;
  }

  function items(item: () => Node): Node[] {
    const nodes = [item()];
    while (take(",")) nodes.push(item());
    return nodes;
  }

  function closedBy<Inside>(inside: Inside, bracket: string): Inside {
    return take(bracket) ? inside : unexpected(`a comma or "${bracket}"`);
  }

  function suffixed(): Node {
    for (let of = atom(); ;) {
      if (take("'")) of = { kind: "transpose", of };
      else if (take("[")) {
        const args = items(() => (take(":") ? { kind: "all" } : expression()));
        of = { kind: "index", of, args: closedBy(args, "]") };
      } else if (take(".")) {
        if (tokens[at]?.kind !== "name" && tokens[at]?.kind !== "cell") unexpected("a name");
        of = { kind: "field", of, name: tokens[at++].text };
      } else return of;
    }
  }

  function atom(): Node {
    if (take("(")) return closedBy(expression(), ")");
    if (take("[")) {
      const rows = [items(expression)];
      while (take(";") && !is(tokens[at], "]")) rows.push(items(expression));
      return closedBy({ kind: "list", rows } as const, "]");
    }
    const { kind, text } = tokens[at] ?? unexpected("a value");
    if (kind === "symbol" || kind === "stray") unexpected("a value");
    at++;
    if (kind !== "name" || !take("(")) return { kind, text };
    return { kind: "call", name: text, args: closedBy(is(tokens[at], ")") ? [] : items(expression), ")") };
  }

  const first = expression();
  const statement = take("=") ? { target: first, value: expression() } : { value: first };
  take(";");
  if (at < tokens.length) unexpected("an operator such as * or the end of the line");
  return statement;
}
