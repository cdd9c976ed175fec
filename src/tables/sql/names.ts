import { is, isName, replaceTokens, type Token, tokenize } from "./lexer";
import { plainIdentifier, RESERVED } from "./quote";

/** A place where a query names a cell: `cell`, or `cell.part`. */
export interface TableMention {
  cell: Token;
  part?: Token;
}

/** What is known between one pair of brackets. */
interface Scope {
  /** False in `extract(year from day)`, whose `from` names no table. */
  isQuery: boolean;
  clause?: "with" | "from";
  recursive?: boolean;
  /** Names defined by `with`, which hide cells. */
  defined: Set<string>;
  /** The name being defined. Unless recursive, it still means the cell inside its own definition. */
  defining?: string;
}

const QUERY_STARTS = ["select", "from", "with", "values"];
const TABLE_STATEMENTS = ["describe", "summarize", "table", "pivot", "unpivot"];
const CLAUSES = "select where group having order limit offset qualify window union intersect except".split(
  " ",
);

const key = (token: Token) => token.text.toLowerCase();
const isFreeName = (token: Token) => token.kind === "quoted" || (isName(token) && !RESERVED.has(key(token)));

function mentionsIn(tokens: Token[]): TableMention[] {
  const mentions: TableMention[] = [];
  const scopes: Scope[] = [{ isQuery: true, defined: new Set() }];
  let tableFollows = false;

  tokens.forEach((token, at) => {
    const scope = scopes.at(-1)!;
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    const inTablePosition = tableFollows;
    tableFollows = false;

    if (is(previous, ".")) return;
    if (is(token, "(", "[", "{")) {
      const startsQuery = is(next, ...QUERY_STARTS, ...TABLE_STATEMENTS);
      tableFollows = inTablePosition && !startsQuery;
      const clause = tableFollows ? "from" : undefined;
      scopes.push({ isQuery: startsQuery || tableFollows || is(next, "("), clause, defined: new Set() });
    } else if (is(token, ")", "]", "}")) {
      if (scopes.length > 1) scopes.pop();
      const outer = scopes.at(-1)!;
      if (outer.defining && !is(next, "as", "using")) {
        outer.defined.add(outer.defining);
        outer.defining = undefined;
      }
    } else if (!scope.isQuery) {
      return;
    } else if (is(token, "with") && scope.clause !== "from") {
      scope.clause = "with";
      scope.recursive = is(next, "recursive");
    } else if (is(token, "from", "join")) {
      if (is(previous, "distinct") && is(tokens[at - 2], "is", "not")) return;
      scope.clause = "from";
      tableFollows = true;
    } else if (is(token, ...CLAUSES)) {
      scope.clause = undefined;
    } else if (is(token, ...TABLE_STATEMENTS)) {
      tableFollows = scope.clause !== "from";
      if (tableFollows) scope.clause = undefined;
    } else if (is(token, ",")) {
      tableFollows = scope.clause === "from";
    } else if (scope.clause === "with" && is(previous, "with", "recursive", ",") && !is(token, "recursive")) {
      if (scope.recursive) scope.defined.add(key(token));
      else scope.defining = key(token);
    } else if (inTablePosition && (is(next, ":") || is(token, ":"))) {
      // `from alias: table`
      tableFollows = true;
    } else if (inTablePosition && isFreeName(token) && !is(next, "(")) {
      const part = is(next, ".") && isName(tokens[at + 2]) ? tokens[at + 2] : undefined;
      if (part || !scopes.some(({ defined }) => defined.has(key(token))))
        mentions.push({ cell: token, part });
    }
  });
  return mentions;
}

export function tableMentions(sql: string): TableMention[] {
  return mentionsIn(tokenize(sql));
}

/** The cells a query reads, spelt as in the query. SQL ignores their case. */
export function queryInputs(sql: string): string[] {
  return [...new Set(tableMentions(sql).map(({ cell }) => cell.text))];
}

/** The tokens of the `select` that holds token `at`, with its subqueries. */
function selectAround(tokens: Token[], at: number): Token[] {
  function edge(direction: 1 | -1): number {
    const [inward, outward] = direction === 1 ? ["(", ")"] : [")", "("];
    let [position, depth] = [at, 0];
    for (; tokens[position]; position += direction) {
      if (is(tokens[position], inward)) depth++;
      if (is(tokens[position], outward)) depth--;
      if (depth < 0 || (depth === 0 && is(tokens[position], "union", "intersect", "except"))) break;
    }
    return position;
  }
  const [start, end] = [edge(-1), edge(1)];
  const isBracketedJoin =
    is(tokens[start], "(") &&
    is(tokens[start - 1], "from", "join", ",", "(") &&
    isFreeName(tokens[start + 1]);
  return isBracketedJoin ? selectAround(tokens, start - 1) : tokens.slice(start + 1, end);
}

/** The query after cells are renamed. `rename` returns the name it is given to leave a cell alone. */
export function renameInQuery(sql: string, rename: (cell: string) => string): string {
  const tokens = tokenize(sql);
  const replacements = new Map<Token, string>();

  for (const { cell, part } of mentionsIn(tokens)) {
    const renamed = rename(cell.text);
    if (renamed === cell.text) continue;
    replacements.set(cell, plainIdentifier(renamed));
    // A table with an alias is qualified by that alias, which stays.
    const after = tokens[tokens.indexOf(part ?? cell) + 1];
    if (after && (is(after, "as") || isFreeName(after))) continue;
    selectAround(tokens, tokens.indexOf(cell)).forEach((token, at, near) => {
      const isQualifier = isName(token) && is(near[at + 1], ".") && !is(near[at - 1], ".");
      if (isQualifier && key(token) === key(cell)) replacements.set(token, plainIdentifier(renamed));
    });
  }
  return replaceTokens(sql, replacements);
}
