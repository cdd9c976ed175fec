import { share } from "./sample";
import { isTyped, kindOf } from "./shapes";

// Columns that are lined up with spaces, so that values may hold spaces or be left blank.

const MIN_LINES = 3;
const RULER = /^[-=_ ]+$/;

export interface AlignedTable {
  /** How many lines stand above it. */
  top: number;
  /** Where each column but the first starts, in characters. Left out if every word is a field. */
  columnStarts?: number[];
}

/** Characters from `start` up to `end`. */
type Span = { start: number; end: number };

const wordsOf = (line: string) => line.trim().split(/ +/);
const hasGap = (line: string) => /\S {2,}\S/.test(line);
const hasValue = (line: string) => wordsOf(line).some((word) => isTyped(kindOf(word)));
const cellAt = (line: string, { start, end }: Span) => line.slice(start, end).trim();

/** The stretches between the places that are blank in every line. */
function spansOf(lines: string[]): Span[] {
  const isUsed: boolean[] = [];
  for (const line of lines) for (let at = 0; at < line.length; at++) isUsed[at] ||= line[at] !== " ";
  const spans: Span[] = [];
  isUsed.forEach((used, at) => {
    if (used && isUsed[at - 1]) spans.at(-1)!.end++;
    else if (used) spans.push({ start: at, end: at + 1 });
  });
  return spans;
}

/** Joins spans that are one column: words that line up by chance, or a name that is not above its values. */
function columnsOf([top, ...body]: string[]): Span[] {
  const isNamed = (span: Span) => cellAt(top, span) !== "";
  const isFilled = (span: Span) => body.some((line) => cellAt(line, span));
  const isSecondWord = (span: Span) =>
    body.some((line) => !cellAt(line, span)) && !body.some((line) => /\d/.test(cellAt(line, span)));
  const isLaterPart = (span: Span) => !isNamed(span) || !isFilled(span) || isSecondWord(span);
  const isEarlierPart = (span: Span, { end }: Span) =>
    !isFilled(span) || (!isNamed(span) && !body.some((line) => hasGap(line.slice(span.start, end))));
  const columns: Span[] = [];
  for (const span of spansOf([top, ...body])) {
    const last = columns.at(-1);
    const isClose = last?.end === span.start - 1;
    const isStrayName = last && !isFilled(last) && !isNamed(span);
    if (last && (isStrayName || (isClose && (isLaterPart(span) || isEarlierPart(last, span)))))
      last.end = span.end;
    else columns.push(span);
  }
  return columns;
}

/** The lines from `start` to the next empty one, less any title on top and any notes below. */
function tableIn(lines: string[], start: number): { top: number; rows: string[] } {
  let end = start;
  while (lines[end]?.trim()) end++;
  while (!hasGap(lines[end - 1])) end--;
  let top = start + Math.min(5, (end - start) >> 1);
  const body = lines.slice(top, end).filter((line) => !RULER.test(line));
  const spans = spansOf(body);
  const gutters = spans.slice(1).map(({ start }, at) => ({ start: spans[at].end, end: start }));
  const wide = gutters.filter(({ start, end }) => end - start > 1);
  const fits = (line: string) =>
    hasGap(line) && wide.every(({ start, end }) => line.padEnd(end).slice(start, end).includes(" "));
  const isEven = body.every((line) => wordsOf(line).length === spans.length);
  // A line with one word for each column extends the table upwards only while the top line still holds values. Above
  // the column names, that is not enough.
  const hasWordEach = (line: string) =>
    isEven && hasValue(lines[top]) && wordsOf(line).length === spans.length;
  while (top > 0 && [fits, hasWordEach, RULER.test.bind(RULER)].some((test) => test(lines[top - 1]))) top--;
  while (RULER.test(lines[top] ?? "")) top++;
  return { top, rows: lines.slice(top, end).filter((line) => !RULER.test(line)) };
}

/** Details above a table may line up too, so the first block with values in most lines is taken before others. */
function firstAlignedLine(lines: string[]): number {
  const starts: number[] = [];
  for (let at = 0; at + MIN_LINES <= lines.length; at++) {
    const run = lines.slice(at, at + MIN_LINES);
    if (!run.every(hasGap) || spansOf(run).length < 2) continue;
    const start = at;
    while (lines[at]?.trim()) at++;
    if (share(lines.slice(start + 1, Math.min(at, start + 30)), hasValue) > 0.7) return start;
    starts.push(start);
  }
  return starts[0] ?? -1;
}

/** Whether a column is really several columns that do not quite line up. */
const isRunTogether = (cells: string[]) =>
  share(cells, (cell) => hasGap(cell) || /^\S*\d( +[-+]?[\d.]+)+$/.test(cell)) > 0.2;

/** `separator` is the likeliest otherwise. With `isCertain`, the user has said that the columns are aligned. */
export function findAlignedTable(
  text: string[],
  separator: string,
  isCertain = false,
): AlignedTable | undefined {
  // One place for each character, as the tokenizer counts them.
  const lines = text.map((line) => line.replace(/[\u{10000}-\u{10ffff}]/gu, "x"));
  const start = firstAlignedLine(lines);
  if (start < 0) return undefined;
  const { top, rows } = tableIn(lines, start);
  if (rows.length < 2) return undefined;
  const columns = columnsOf(rows);
  const aligned = { top, columnStarts: columns.slice(1).map(({ start }) => start) };
  if (isCertain) return aligned;

  const rest = lines.slice(top).filter((line) => line.trim());
  const isDelimited =
    (separator.trim() && (rows[0].includes(separator) || rows.length < rest.length / 2)) ||
    share(rows, (line) => /\t|[,;|] {2}| [,;|]|(^| )"/.test(line)) > 0.2;
  const mayBeOneColumn = separator === "" && top === 1 && (columns.length < 3 || !rows.some(hasValue));
  if (isDelimited || mayBeOneColumn || columns.length < 2 || share(rest, hasGap) < 0.6) return undefined;

  const isEven = rows.every((line) => wordsOf(line).length === wordsOf(rows[0]).length);
  const isRough = columns.some((span) => isRunTogether(rows.map((line) => cellAt(line, span))));
  if (!isEven && !isRough) return aligned;
  return isEven && !hasValue(rows[0]) ? { top } : undefined;
}
