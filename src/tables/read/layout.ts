import { quotedList } from "../../runtime/errors";
import { countDetails, describes, isOptionsRow } from "./extra-rows";
import {
  columnKinds,
  compare,
  continuesHeader,
  headerNames,
  isGroupRow,
  isHeader,
  isUnitsRow,
} from "./header";
import { nextTable, ROWS_TO_TELL } from "./next-table";
import type { Question, ReadOptions } from "./options";
import { cornerOf } from "./questions";
import { commonest, type SampleRow, share } from "./sample";
import { isTyped, type Kind, kindOf } from "./shapes";

export interface Layout {
  /** The lines above the header. */
  skipRows: number;
  header: SampleRow[];
  /** Infinity when there is no data. */
  firstDataLine: number;
  /** One for each column, empty where the file gives none. */
  names: string[];
  /** What most of each column holds in the first rows. */
  kinds: Kind[];
  /** The mark of the comments above the table. */
  commentMark?: string;
  trim: boolean;
  /** When every field is in quotes, `""` is missing like any empty field. Otherwise it is empty text. */
  quotesAll: boolean;
  notes: (string | Question)[];
}

const MAX_HEADER_ROWS = 5;

/** A line that starts with # is a comment unless it is shaped like a row, such as `#ff0000,red`. */
function isLeadingComment({ cells, fields }: SampleRow, width: number): boolean {
  if (cells[0].startsWith("```")) return true;
  return cells[0].startsWith("#") && (cells.length !== width || /^#[ #]/.test(fields[0]));
}

/** The index of the table's first row, past comments, titles and export details. */
function tableStart(rows: SampleRow[], width: number): number {
  const usualFilled = commonest(rows.filter((row) => row.cells.length === width).map((row) => row.filled));
  const isTitle = (row: SampleRow, i: number) => {
    if (isLeadingComment(row, width)) return true;
    if (width === 1 || isTyped(kindOf(row.cells[0]))) return false;
    return row.filled <= Math.max(1, usualFilled / 2) || (row.cells.length < width && namesFollow(i + 1));
  };
  const namesFollow = (i: number) => {
    if (i >= rows.length - 1) return false;
    const { values, labels } = compare(rows[i], columnKinds(rows.slice(i + 1), width));
    return values === 0 && labels > 0 && !isUnitsRow(rows[i]);
  };
  const afterGap = (i: number) => rows[i].line > rows[i - 1].line + 1;

  let start = rows.findIndex((row, i) => !isTitle(row, i));
  if (start < 0) return 0;
  // "Key,value" lines can be as wide as a narrow table. An empty line and then names set them apart.
  for (let i = start + 1; i < Math.min(rows.length, 40) && rows[i - 1].filled <= 2; i++) {
    if (isTyped(kindOf(rows[i - 1].cells[0]))) break;
    const repeats = rows[i].cells.join() === rows[start].cells.join();
    if (afterGap(i) && !repeats && rows[i].filled >= Math.max(2, usualFilled) && namesFollow(i)) start = i;
  }
  if (start === 0 || afterGap(start)) return start;

  const above = rows[start - 1];
  const body = rows.slice(start + 1);
  if (above.cells.length < width && above.filled === 1) return start;
  // A sparse or commented row right above data is its header after all.
  if (!isHeader(rows[start], body, columnKinds(body, width))) {
    return above.cells.length === width || !isLeadingComment(above, width) ? start - 1 : start;
  }
  return isGroupRow(above) && !isLeadingComment(above, width) ? start - 1 : start;
}

/** A header, and for each of its rows that holds no names, what it holds. */
interface Header {
  count: number;
  described: Map<SampleRow, string>;
}

function findHeader(rows: SampleRow[], width: number): Header {
  const described = new Map<SampleRow, string>();
  const [first, second] = rows;
  const body = rows.slice(1);
  const isDescribed =
    body.length > 1 && !first.cells.some((cell) => isTyped(kindOf(cell))) && describes(rows, 1);
  if (!first || !(isDescribed || isHeader(first, body, columnKinds(body, width))))
    return { count: 0, described };
  let count = 1;
  const kinds = columnKinds(rows.slice(2), width);
  const sparse = second && first.filled <= width / 2 && second.filled > first.filled;
  if (sparse && isGroupRow(first) && rows.length > 2 && isHeader(second, rows.slice(2), kinds)) count++;
  for (; count < Math.min(MAX_HEADER_ROWS, rows.length - 1); count++) {
    const [above, row, below] = [rows[count - 1], rows[count], rows.slice(count + 1)];
    const what = describes(rows, count);
    if (what) described.set(row, what);
    else if (count > 2 || !(isOptionsRow(above, row, below) || continuesHeader(above, row, below, width)))
      break;
  }
  return { count, described };
}

/** Finds the table's first row, and its header unless `headerRows` is given. */
function locate(filled: SampleRow[], width: number, { skipRows, headerRows }: ReadOptions) {
  let start = skipRows === undefined ? tableStart(filled, width) : 0;
  // Both rows of a survey's header may be as sparse as titles.
  if (start > 0 && isOptionsRow(filled[start - 1], filled[start], filled.slice(start + 1))) start--;
  const rows = filled.slice(start);
  if (headerRows !== undefined) return { rows, count: headerRows, described: new Map<SampleRow, string>() };
  const header = findHeader(rows, width);
  const details = skipRows === undefined ? countDetails(rows, width) : 0;
  if (details <= header.count) return { rows, ...header };

  const last = rows[details - 1];
  const isNames = last.filled === width && !/note|comment|release|update/i.test(last.cells[0]);
  if (isNames || width === 2)
    return {
      rows: rows.slice(details - Number(isNames)),
      count: Number(isNames),
      described: header.described,
    };
  // Where several series stand side by side, the first row of details holds their names.
  return { rows, count: details, described: new Map(rows.slice(1, details).map((row) => [row, "details"])) };
}

/** Asks whether the first row is names or data, with the reading in force first. */
function headerQuestion(note: string, rows: SampleRow[], inForce: number): Question {
  const cells = rows.map((row) => row.cells);
  const numbered = cells[0].map((_, at) => `column${at + 1}`);
  const answers = [inForce, 1 - inForce].map((headerRows) => ({
    label: headerRows === 0 ? "First row is data" : "First row is names",
    options: { headerRows },
    preview: cornerOf(headerRows === 0 ? [numbered, ...cells] : cells),
  }));
  return { note, answers };
}

/** Spaces are padding, unless they wrap every single value and no name: then someone put them there. */
function shouldTrim(header: SampleRow[], body: SampleRow[]): boolean {
  const wrapped = (row: SampleRow) => row.fields.every((field) => /^ .* $/.test(field));
  const bare = (row: SampleRow) => row.fields.every((field, i) => field === row.cells[i]);
  return !(header.length > 0 && header.every(bare) && body.every(wrapped));
}

function nameColumns(
  header: SampleRow[],
  described: Header["described"],
  body: SampleRow[],
  notes: Layout["notes"],
): string[] {
  const widths = body.map((row) => row.cells.length);
  if (header.length === 0) return new Array<string>(Math.max(0, ...widths)).fill("");
  const named = header.filter((row, i) => i === 0 || !(described.has(row) || isUnitsRow(row)));
  const namedWidth = Math.max(...named.map((row) => row.cells.length));
  const width = Math.max(
    namedWidth,
    share(widths, (width) => width > namedWidth) > 0.5 ? commonest(widths) : 0,
  );
  const names = headerNames(named, width);
  if (header[0].fields[0].startsWith("# ") && !/^# of /i.test(names[0]))
    names[0] = names[0].replace(/^# /, "");

  for (const row of header.filter((row) => !named.includes(row))) {
    const cells = row.cells
      .filter(Boolean)
      .map((cell) => (cell.length > 30 ? `${cell.slice(0, 29)}…` : cell));
    notes.push(
      `Skipped line ${row.line}, which holds ${described.get(row) ?? "units"}: ${quotedList(cells)}.`,
    );
  }
  if (named.length > 1) {
    notes.push(
      `The header has ${named.length} rows, joined into names such as "${names.findLast(Boolean)}".`,
    );
  }
  if (width > namedWidth && body.some((row) => row.cells.slice(namedWidth).some(Boolean))) {
    // R writes row names first and gives them no heading.
    const labels = new Set(body.map((row) => row.cells[0]));
    const rowNames =
      width === namedWidth + 1 && labels.size === body.length && header[0].quoted === namedWidth;
    if (rowNames) names.unshift(names.pop()!);
    notes.push(
      `The header has ${namedWidth} names but the rows have ${width} fields, so the ${rowNames ? "first" : "last"} got a stand-in name. Check that the names sit over the right columns.`,
    );
  }
  return names;
}

function layoutOf(sample: SampleRow[], options: ReadOptions): Layout {
  const filled = sample.filter((row) => row.filled > 0);
  const uncommented = filled.filter((row) => !row.cells[0].startsWith("#"));
  const widths = (uncommented.length > 0 ? uncommented : filled).map((row) => row.cells.length);
  const width = commonest(widths.filter((width) => width > 1)) || 1;
  const { rows, count: headerRows, described } = locate(filled, width, options);
  const header = rows.slice(0, headerRows);
  const body = rows.slice(headerRows);

  const notes: Layout["notes"] = [];
  if (options.headerRows === undefined && headerRows === 0) {
    const note =
      "The first row looks like data, so the columns are numbered. If it holds names, set header rows to 1.";
    const isAllText = rows.length > 0 && !columnKinds(body, width).some(isTyped);
    notes.push(isAllText ? headerQuestion(note, rows, 0) : note);
  }
  const valuesOf = (row: SampleRow) => compare(row, columnKinds(body, width)).values;
  if (options.headerRows === undefined && headerRows === 1 && valuesOf(header[0]) > 0) {
    const note = `Line ${header[0].line} was read as names, though some look like values. If it is data, set header rows to 0.`;
    notes.push(headerQuestion(note, rows, 1));
  }
  const skipRows = options.skipRows ?? (rows[0]?.line ?? 1) - 1;
  const afterHeader = sample.find((row) => row.line > (header.at(-1)?.line ?? skipRows));
  const names = nameColumns(header, described, body, notes);
  return {
    skipRows,
    header,
    firstDataLine: afterHeader?.line ?? Infinity,
    names,
    kinds: columnKinds(body.slice(0, ROWS_TO_TELL), names.findLastIndex(Boolean) + 1),
    trim: options.trim ?? shouldTrim(header, body),
    quotesAll: rows.every((row) => row.quoted === row.cells.length),
    notes,
  };
}

/** A narrow table above a wider one passes for export details, but has names over a column of values, and some length. */
function endOfNarrowTable(skipped: SampleRow[], sampled: number): number | undefined {
  const top = skipped.findIndex((row) => row.filled > 1);
  const end = skipped.findIndex((row, at) => at > top && row.filled === 0);
  if (top < 0 || end < 0) return undefined;
  const [names, ...body] = skipped.slice(top, end);
  const isLong = body.length >= 10 || (body.length >= 2 && 3 * body.length >= sampled - end);
  const kinds = columnKinds(body, names.cells.length);
  const isNames = names.filled === names.cells.length && compare(names, kinds).labels > 0;
  const isEven = body.every((row) => row.filled === names.filled && compare(row, kinds).labels === 0);
  return isLong && isNames && isEven && !body.some(({ cells }) => cells[0].endsWith(":")) ? end : undefined;
}

/** Finds where the table starts among the first rows, and what its columns are called. */
export function detectLayout(sample: SampleRow[], options: ReadOptions): Layout {
  const whole = layoutOf(sample, options);
  if (options.skipFooter !== undefined) return whole;
  // A table further down must have no say in the first one's width and types.
  const first = sample.findIndex((row) => row.filled > 0 && row.line >= whole.firstDataLine);
  const gap =
    endOfNarrowTable(
      sample.filter((row) => row.line <= whole.skipRows),
      sample.length,
    ) ?? sample.findIndex((row, at) => first >= 0 && at > first && row.filled === 0);
  if (gap < 0) return whole;
  const upper = layoutOf(sample.slice(0, gap), options);
  const below = nextTable(sample.slice(gap, gap + ROWS_TO_TELL), upper, true);
  if (!below) return whole;
  // One row under names, above a longer table, is a summary such as a bank puts on a statement.
  const isSummary = options.skipRows === undefined && gap === first + 1 && below.length > 3;
  return isSummary ? detectLayout(sample.slice(gap), options) : upper;
}
