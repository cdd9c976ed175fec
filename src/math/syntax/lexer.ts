export interface Token {
  /** `cell` is a name in backticks, and `stray` a character that belongs to no token. */
  kind: "number" | "name" | "cell" | "text" | "symbol" | "stray";
  text: string;
  start: number;
  end: number;
}

/** A line, or several while a bracket is open. */
export interface Statement {
  line: number;
  tokens: Token[];
}

const KINDS = ["number", "name", "cell", "text", "symbol", "stray"] as const;
const TOKEN =
  /#.*|\n|((?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eE][-+]?\d+)?i?)|([\p{L}_][\p{L}\p{M}\p{N}_]*)|`([^`\n]*)`|"((?:[^"\n]|"")*)"|(->|[=!<>]=|\.[*/^]|[-+*/\\^'=<>()[\],;:.])|(\S)/gu;

export const is = (token: Token | undefined, ...symbols: string[]) =>
  token?.kind === "symbol" && symbols.includes(token.text);

export const isPlainName = (name: string) => /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name);

export function statementsOf(source: string): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let [line, depth] = [1, 0];
  for (const match of source.matchAll(TOKEN)) {
    if (match[0] === "\n") {
      line++;
      if (depth === 0) current = undefined;
    }
    const group = match.findIndex((text, at) => at > 0 && text !== undefined);
    if (group < 0) continue;
    const kind = KINDS[group - 1];
    const text = kind === "text" ? match[group].replaceAll('""', '"') : match[group];
    const token = { kind, text, start: match.index, end: match.index + match[0].length };
    if (is(token, "(", "[")) depth++;
    if (is(token, ")", "]")) depth = Math.max(0, depth - 1);
    if (!current) statements.push((current = { line, tokens: [] }));
    current.tokens.push(token);
  }
  return statements;
}
