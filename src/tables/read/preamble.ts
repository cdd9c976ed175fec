import { share } from "./sample";
import { isTyped, type Kind, kindOf } from "./shapes";

// What stands above a table, found in plain lines: it may be longer than the table, and would sway the dialect.

const MARK = /^(?:\/\/|--|[#%!;*:'])/;
const FENCES: [open: RegExp, close: RegExp][] = [
  [/^\/\*/, /\*\/\s*$/],
  [/^---\s*$/, /^---\s*$/],
  [/^\W*begin[ _]header\W*$/i, /^\W*end[ _]header\W*$/i],
];
const SEPARATORS = ["\t", ";", "|", ","];
const STEADY_ROWS = 3;

export interface Preamble {
  /** How many lines to pass over. A last comment that may be the header is not among them. */
  lines: number;
  /** How many of the first lines are comments, and their mark. */
  comments: number;
  mark?: string;
}

function fieldsOf(line: string, separator: string): string[] {
  const plain = line.replace(/"[^"]*"/g, (quoted) => quoted.slice(1, -1).replace(/[\s,;|]/g, "_"));
  return separator === " " ? plain.trim().split(/\s+/) : plain.split(separator);
}

/** Commas and semicolons as sentences have them. */
const isProse = (fields: string[]) => fields.slice(1).every((field) => /^( |$)/.test(field));

/** A line's fields, or one field if it is prose above rows that are not. */
function fieldsLike(row: string[], line: string, separator: string): string[] {
  const fields = fieldsOf(line, separator);
  const isSentence = /[,;]/.test(separator) && fields.at(-1) !== "" && isProse(fields) && !isProse(row);
  return isSentence ? [line] : fields;
}

/** A block comment, front matter and the like. */
function fencedLines(lines: string[]): number {
  // A Campbell logger describes itself in one line.
  if (lines[0]?.startsWith('"TOA5",')) return 1;
  const close = FENCES.find(([open]) => open.test(lines[0] ?? ""))?.[1];
  return close ? lines.findIndex((line, at) => (at > 0 || line[0] === "/") && close.test(line)) + 1 : 0;
}

/** First lines that start with a mark, unless they are shaped like the rows below, as `#ff0000,red` is. */
function markedLines(lines: string[], given?: string): Preamble | undefined {
  const mark = MARK.exec(lines.find((line) => line.trim()) ?? "")?.[0];
  if (!mark || mark === given) return undefined;
  const end = lines.findIndex((line) => line.trim() && !MARK.test(line));
  const below = lines.slice(end, end + 20).filter((line) => line.trim());
  if (end < 0 || share(below, (line) => line.startsWith(mark)) > 0.3) return undefined;

  const separator =
    given ?? SEPARATORS.find((each) => share(below, (line) => line.includes(each)) > 0.5) ?? " ";
  const row = fieldsOf(below[Math.min(1, below.length - 1)], separator);
  const block = lines.slice(0, end).filter((line) => line.trim());
  const isRow = (line: string) => fieldsLike(row, line, separator).length === row.length;
  const hasLoneMark = (line: string) => /^\W+(\s|$)/.test(line);
  if (share(block, (line) => (separator === " " ? !hasLoneMark(line) : isRow(line))) > 0.5) return undefined;

  // In a file separated by spaces, any sentence may happen to have a word for each column. So a comment counts as the
  // header only if it stands alone or is set apart.
  const last = block.at(-1)!;
  const words = fieldsOf(last, " ").length;
  const startsWithData = fieldsOf(below[0], separator).some((field) => isTyped(kindOf(field.trim())));
  // A lone line may be a name such as "% change", or the first value of a column of text.
  if (block.length === 1 && (row.length === 1 || (mark !== "#" && startsWithData === (separator !== " "))))
    return undefined;
  const mayBeHeader =
    separator === " "
      ? startsWithData &&
        [0, 1].includes(words - row.length) &&
        (block.length === 1 || /\w(\t| {2})/.test(last))
      : isRow(last) || (startsWithData && fieldsOf(last, separator).length === row.length);
  return { lines: mayBeHeader ? lines.lastIndexOf(last, end) : end, comments: end, mark };
}

interface Run {
  start: number;
  separator: string;
  row: string[];
  /** Of the columns that hold values all through the run. */
  kinds: (Kind | undefined)[];
}

/** The first few lines in a row that have the same width, and values in the same columns. */
function firstSteadyRun(lines: string[], separators: string[]): Run | undefined {
  for (let start = 0; start + STEADY_ROWS <= lines.length; start++) {
    if (!/\d/.test(lines[start])) continue;
    for (const separator of separators) {
      const rows = lines.slice(start, start + STEADY_ROWS).map((line) => fieldsOf(line, separator));
      const [row] = rows;
      if (row.length < 2 || rows.some(({ length }) => length !== row.length)) continue;
      const kinds = row.slice(0, 50).map((_, column) => {
        const [kind, ...others] = rows.map((fields) => kindOf(fields[column].trim()));
        return isTyped(kind) && others.every((other) => other === kind) ? kind : undefined;
      });
      if (share(kinds, Boolean) > (separator === " " ? 0.5 : 0)) return { start, separator, row, kinds };
    }
  }
  return undefined;
}

/** Lines without a mark above the first steady rows, if none of them could belong to a table. */
function unmarkedLines(lines: string[], given?: string): number {
  const run = firstSteadyRun(lines, given ? [given] : [...SEPARATORS, " "]);
  if (!run) return 0;
  const { separator, row, kinds } = run;
  const split = (line: string) => fieldsLike(row, line, separator);
  const valuesIn = (line: string) =>
    split(line).filter((field, column) => kinds[column] === kindOf(field.trim())).length;
  const hasLabel = (line: string) =>
    split(line).some((field, column) => kinds[column] && kindOf(field.trim()) === "text");
  const rest = lines.slice(run.start).filter((line) => line.trim());
  if (share(rest, (line) => split(line).length === row.length) < 0.5) return 0;
  let top = run.start;
  // Between spaces, a sentence above the names may be as wide as they are.
  const isNames = () => separator === " " && valuesIn(lines[top]) === 0;
  while (top > 0 && split(lines[top - 1]).length === row.length && !isNames()) top--;

  const above = lines.slice(0, top).filter((line) => line.trim());
  const typed = kinds.filter(Boolean).length;
  const isNearlyAsWide = (line: string) => split(line).length > Math.max(1, row.length - 2);
  if (above.length < 2 || above.some((line) => isNearlyAsWide(line) && valuesIn(line) === typed)) return 0;
  // Quotes that run over lines, or a table of another separator, make rows look like prose.
  const isTable = (each: string) => each !== separator && share(lines, (line) => line.includes(each)) > 0.6;
  if (above.some((line) => line.split('"').length % 2 === 0) || SEPARATORS.some(isTable)) return 0;
  if (separator !== " " && isNearlyAsWide(above[0]) && !lines.slice(0, top).includes("")) return 0;
  if (valuesIn(lines[top]) === 0 && hasLabel(lines[top]))
    return separator !== " " && isNearlyAsWide(lines[top - 1]) ? top - 1 : top;
  // No names were met, so they may be in the line above, at another width.
  const last = above.at(-1)!;
  if (separator === " ") return Math.abs(split(last).length - row.length) > 1 ? top : 0;
  return share(above, (line) => split(line).length === 1) > 0.7 ? lines.lastIndexOf(last, top) : 0;
}

export function findPreamble(lines: string[], separator?: string, comment?: string): Preamble {
  const fenced = fencedLines(lines);
  // With nothing below them, the fences are rules around the table.
  if (fenced > 0 && lines.slice(fenced).some((line) => line.trim()))
    return { lines: fenced, comments: fenced };
  const marked = comment === undefined ? markedLines(lines, separator) : undefined;
  const { comments = 0 } = marked ?? {};
  const unmarked = unmarkedLines(lines.slice(comments), separator);
  return { ...marked, comments, lines: unmarked > 0 ? comments + unmarked : (marked?.lines ?? 0) };
}
