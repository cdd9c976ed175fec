import { InputError } from "../../runtime/errors";
import type { Chunk } from "./chunks";
import type { ReadOptions } from "./options";
import { commonest, type SampleRow, sampleRows, share } from "./sample";
import { isTyped, kindOf } from "./shapes";
import type { Dialect } from "./tokenizer";

/** On a tie the earlier wins: a comma is the likeliest to stand inside values. */
const SEPARATORS = ["\t", ";", "|", ",", "\x1f", "\x01", " "];

/** The separator that a first line such as `sep=;` names, as Excel reads it. */
export function declaredSeparator(head: Chunk): string | undefined {
  return /^"?sep=([\t -~])"?[,;\t]*(\r|\n|$)/i.exec(String.fromCharCode(...head.bytes.subarray(0, 200)))?.[1];
}

function tableRows(rows: SampleRow[]): SampleRow[] {
  const filled = rows.filter((row) => row.filled > 0 && !row.cells[0].startsWith("```"));
  const uncommented = filled.filter((row) => !row.cells[0].startsWith("#"));
  return uncommented.length > 1 ? uncommented : filled;
}

function typedShare(rows: SampleRow[]): number {
  const cells = rows.slice(-20).flatMap((row) => row.cells.slice(0, 50).filter(Boolean));
  return share(cells, (cell) => isTyped(kindOf(cell)));
}

/** How well a separator makes a table: rows of one width, of values that read as something. 0 if it does not. */
function score(rows: SampleRow[], separator: string): number {
  const start = rows.findIndex((row) => row.cells.length > 1);
  if (start < 0) return 0;
  const width = commonest(rows.map((row) => row.cells.length).filter((length) => length > 1));
  const fits = (row: SampleRow) => row.cells.length === width;
  const even = share(rows, fits);
  const typed = typedShare(rows);
  if (separator === " ") {
    const body = rows.slice(Math.min(3, rows.length >> 1));
    return share(body, fits) >= 0.9 && typed >= 0.3 ? even + 0.2 * typed - 0.1 : 0;
  }
  if (start > 0) {
    // Under a line without the separator stands either a table with a title or one column of prose.
    const body = rows.slice(start);
    const adjacent = rows[start].line === rows[start - 1].line + 1;
    const prose = body.every((row) => row.fields.slice(1).every((field) => field.startsWith(" ")));
    if (body.length < 2 || share(body, (row) => row.cells.length > 1) < 0.6) return 0;
    if (adjacent && prose && typed < 0.3) return 0;
  }
  return Math.max(0.01, even + 0.2 * typed - 0.3 * share(rows, (row) => row.strayQuote));
}

function detectSeparator(sample: (separator: string) => SampleRow[]): string {
  const [name, ...values] = sample("").map((row) => row.cells[0]);
  // One name over values such as 1,5 or 31 Jan 2024 is one column.
  const isValue = (text: string) => kindOf(text) !== "text";
  if (values.length > 0 && !/[\t;|,]/.test(name) && values.every(isValue)) return "";
  let best = { separator: "", score: 0 };
  for (const separator of SEPARATORS) {
    const candidate = { separator, score: score(sample(separator), separator) };
    if (candidate.score > best.score) best = candidate;
  }
  return best.separator;
}

function checkMarks({ separator, quote }: Dialect): void {
  if (/[\r\n\u0080-\uffff]/.test(separator + quote) || quote === " " || (quote && quote === separator)) {
    throw new InputError(
      'The separator and the quote must be two different ASCII characters, such as ; and ". Change them in the reading options.',
    );
  }
}

export function detectDialect(head: Chunk, options: ReadOptions, skipLines: number): Dialect {
  const dialect: Dialect = {
    separator: "",
    quote: options.quote ?? '"',
    escape: options.escape ?? "doubled",
    comment: options.comment ?? "",
  };
  const sample = (change: Partial<Dialect>) =>
    tableRows(sampleRows(head, { ...dialect, ...change }, skipLines));
  dialect.separator = options.separator ?? detectSeparator((separator) => sample({ separator }));
  checkMarks(dialect);

  const rows = sample({});
  if (options.quote === undefined && dialect.separator !== "'" && rows.every((row) => row.quoted === 0)) {
    const single = sample({ quote: "'" });
    const clean = single.every((row) => !row.strayQuote) && single.length === rows.length;
    if (clean && share(single, (row) => row.quoted) >= 0.5) dialect.quote = "'";
  }
  const strays = share(rows, (row) => row.strayQuote);
  if (
    !options.escape &&
    strays > 0 &&
    share(sample({ escape: "backslash" }), (row) => row.strayQuote) < strays
  ) {
    dialect.escape = "backslash";
  }
  return dialect;
}
