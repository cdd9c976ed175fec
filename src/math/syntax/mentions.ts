import { is, isPlainName, statementsOf, type Token } from "./lexer";

const CONSTANTS = ["pi", "e", "i", "end"];

/** A name that the lines do not define, and so can only be another cell. */
export interface Mention {
  cell: Token;
  part?: string;
  /** The quoted names that follow it, as in `matrix(cars, "weight")`. */
  columns: string[];
}

/** Works on tokens, so that a line with a typing error still follows a rename. */
export function scanNames(source: string) {
  const defined = new Set<string>();
  const bound = new Set(CONSTANTS);
  const mentions: Mention[] = [];
  for (const { tokens } of statementsOf(source)) {
    const equals = tokens.findIndex((token) => is(token, "="));
    const setsElements = is(tokens[1], "[");
    const head = setsElements ? [] : tokens.slice(0, Math.max(0, equals));
    const headNames = head.filter(({ kind }) => kind === "name").map(({ text }) => text);
    const parameters = [
      ...(is(head[1], "(") ? headNames.slice(1) : []),
      ...tokens.filter((_, at) => is(tokens[at + 1], "->")).map(({ text }) => text),
    ];
    tokens.forEach((token, at) => {
      if (at < head.length || is(tokens[at - 1], ".")) return;
      const isOwn = defined.has(token.text) || [...CONSTANTS, ...parameters].includes(token.text);
      if (token.kind !== "cell" && (token.kind !== "name" || isOwn || is(tokens[at + 1], "("))) return;
      const part = is(tokens[at + 1], ".") ? tokens[at + 2]?.text : undefined;
      const columns: string[] = [];
      for (
        let next = at + (part ? 3 : 1);
        is(tokens[next], ",") && tokens[next + 1]?.kind === "text";
        next += 2
      )
        columns.push(tokens[next + 1].text);
      mentions.push({ cell: token, part, columns });
    });
    for (const name of is(head[1], "(") ? headNames.slice(0, 1) : headNames) defined.add(name);
    for (const name of [...headNames, ...parameters]) bound.add(name);
  }
  return { mentions, defined, bound };
}

export const writtenName = (name: string) => (isPlainName(name) ? name : `\`${name}\``);

export function renameInSource(source: string, rename: (cell: string) => string): string {
  const { mentions, bound } = scanNames(source);
  return mentions.reduceRight((text, { cell }) => {
    const name = rename(cell.text);
    if (name === cell.text) return text;
    return (
      text.slice(0, cell.start) + (bound.has(name) ? `\`${name}\`` : writtenName(name)) + text.slice(cell.end)
    );
  }, source);
}
