export interface Token {
  kind: "word" | "quoted" | "string" | "number" | "symbol";
  /** A quoted name without its quotes; anything else as written. */
  text: string;
  start: number;
  end: number;
}

// DuckDB takes these for spaces, and any other character past ASCII for a letter.
const SPACE = "\\s\\u200b-\\u200f\\u2060";
const LETTER = `(?:[a-z_]|[^\\0-\\x7f${SPACE}])`;

const PATTERNS: [Token["kind"] | "blank", RegExp][] = [
  ["blank", new RegExp(`[${SPACE}]+|--[^\\n\\r]*`, "y")],
  ["string", /e'(?:[^'\\]|\\[^]|''|'[ \t\f]*(?:--[^\n\r]*)?[\n\r](?:\s|--[^\n\r]*[\n\r])*')*'?/iy],
  ["string", /'(?:[^']|'')*'?/y],
  [
    "string",
    new RegExp(`(\\$(?:${LETTER}(?:${LETTER}|\\d)*)?\\$)[^]*?(?:\\1|$)`.replaceAll("a-z", "a-zA-Z"), "y"),
  ],
  ["quoted", /"(?:[^"]|"")*"?/y],
  ["number", /\d+(?:_\d+)*(?:\.\d*)?(?:e[+-]?\d+)?/iy],
  ["word", new RegExp(`${LETTER}(?:${LETTER}|[\\d$])*`, "iy")],
  ["symbol", /[^]/y],
];

/** Block comments nest. */
function commentEnd(sql: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(sql); mark; mark = marks.exec(sql)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return sql.length;
}

/** The first token from `start` on. Spaces and comments are passed over. */
export function tokenAt(sql: string, start: number): Token | undefined {
  while (start < sql.length) {
    if (sql.startsWith("/*", start)) {
      start = commentEnd(sql, start);
      continue;
    }
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = start;
      const written = pattern.exec(sql)?.[0];
      if (!written) continue;
      const text = kind === "quoted" ? written.replace(/^"|"$/g, "").replaceAll('""', '"') : written;
      if (kind !== "blank") return { kind, text, start, end: start + written.length };
      start += written.length;
      break;
    }
  }
  return undefined;
}

/** Splits SQL, finished or not, into tokens. */
export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(sql, 0); token; token = tokenAt(sql, token.end)) tokens.push(token);
  return tokens;
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === "word" || token?.kind === "quoted";
}

/** Whether `token` is one of these symbols or unquoted words, given in lower case. */
export function is(token: Token | undefined, ...texts: string[]): boolean {
  return (token?.kind === "word" || token?.kind === "symbol") && texts.includes(token.text.toLowerCase());
}

/** `sql` with some of its tokens replaced. */
export function replaceTokens(sql: string, replacements: Map<Token, string>): string {
  return [...replacements]
    .sort(([a], [b]) => b.start - a.start)
    .reduce((text, [token, written]) => text.slice(0, token.start) + written + text.slice(token.end), sql);
}
