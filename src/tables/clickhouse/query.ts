import { InputError } from "../../runtime/errors";

/** Where the quoted text that opens at `start` ends. */
function quoteEnd(sql: string, start: number): number {
  for (let at = start + 1; at < sql.length; at++) {
    if (sql[at] === "\\" || (sql[at] === sql[start] && sql[at + 1] === sql[start])) at++;
    else if (sql[at] === sql[start]) return at + 1;
  }
  throw new InputError(`The query opens a quote (${sql[start]}) and never closes it.`);
}

/** Words, quoted texts, single symbols and runs of space. A comment counts as a space. */
function tokenize(sql: string): string[] {
  const pattern = /(?<comment>(?:--|\/\/|#)[^\n]*|\/\*[^]*?\*\/)|\w+|[ \t\r\n]+|[^]/uy;
  const tokens: string[] = [];
  for (let at = 0; at < sql.length;) {
    pattern.lastIndex = at;
    const match = pattern.exec(sql)!;
    const token = /^['"`]/.test(match[0]) ? sql.slice(at, quoteEnd(sql, at)) : match[0];
    if (token === "/" && sql[at + 1] === "*")
      throw new InputError("The query opens a comment and never closes it.");
    // Versions of ClickHouse disagree on which of these open a quote, and the guard must read a query as they do.
    if (/^[^\t\n\r -#%-~]/.test(token))
      throw new InputError(
        `The query has "${token}" outside quotes. Put text in 'quotes', and a name in \`backquotes\`.`,
      );
    tokens.push(match.groups!.comment ? " " : token);
    at += token.length;
  }
  return tokens;
}

export interface Select {
  /** Without comments and a last semicolon, so that it can stand in brackets. */
  sql: string;
  /** Without the spaces. */
  tokens: string[];
}

/** Throws unless `query` is one SELECT in ClickHouse's SQL. */
export function parseSelect(query: string): Select {
  const all = tokenize(query);
  while (all.length > 0 && /^[\s;]/.test(all.at(-1)!)) all.pop();
  const tokens = all.filter((token) => token.trim());
  if (tokens.length === 0) throw new InputError("The query is empty. Write one, or choose a table.");
  if (!/^(select|with|from|\()$/i.test(tokens[0]))
    throw new InputError(
      `Modelpad only reads from ClickHouse, so a query starts with SELECT or WITH, not "${tokens[0]}".`,
    );
  if (tokens.includes(";")) throw new InputError("There is more than one statement. Keep one SELECT.");
  let depth = 0;
  for (const token of tokens) if ((depth += Number(token === "(") - Number(token === ")")) < 0) break;
  if (depth !== 0) throw new InputError("The query's brackets do not match.");
  return { sql: all.join("").trim(), tokens };
}

/** The table, if the query is only `select * from` it. */
export function wholeTableOf({ tokens }: Select): string | undefined {
  const name = tokens.slice(3);
  const isName = name.length === 1 || (name.length === 3 && name[1] === ".");
  return isName && tokens.slice(0, 3).join(" ").toLowerCase() === "select * from" ? name.join("") : undefined;
}

/** What follows FROM. Work over a table is done by its shards, and over a subquery by the one server that was asked. */
export const sourceOf = (select: Select) => wholeTableOf(select) ?? `(${select.sql})`;
