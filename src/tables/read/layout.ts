import { quotedList } from "../../runtime/errors";
import {
  columnKinds,
  compare,
  continuesHeader,
  headerNames,
  isGroupRow,
  isHeader,
  isUnitsRow,
} from "./header";
import type { ReadOptions } from "./options";
import { commonest, type SampleRow, share } from "./sample";
import { isTyped, kindOf } from "./shapes";

export interface Layout {
  /** The lines above the header. */
  skipRows: number;
  header: SampleRow[];
  /** Infinity when there is no data. */
  firstDataLine: number;
  /** One for each column, empty where the file gives none. */
  names: string[];
  trim: boolean;
  /** When every field is in quotes, `""` is missing like any empty field. Otherwise it is empty text. */
  quotesAll: boolean;
  notes: string[];
}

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

function countHeaderRows(rows: SampleRow[], width: number): number {
  const [first, second] = rows;
  const body = rows.slice(1);
  if (!first || !isHeader(first, body, columnKinds(body, width))) return 0;
  let count = 1;
  const kinds = columnKinds(rows.slice(2), width);
  const sparse = second && first.filled <= width / 2 && second.filled > first.filled;
  if (sparse && isGroupRow(first) && rows.length > 2 && isHeader(second, rows.slice(2), kinds)) count++;
  while (count < 3 && count < rows.length - 1) {
    if (!continuesHeader(rows[count - 1], rows[count], rows.slice(count + 1), width)) break;
    count++;
  }
  return count;
}

/** Spaces are padding, unless they wrap every single value and no name: then someone put them there. */
function shouldTrim(header: SampleRow[], body: SampleRow[]): boolean {
  const wrapped = (row: SampleRow) => row.fields.every((field) => /^ .* $/.test(field));
  const bare = (row: SampleRow) => row.fields.every((field, i) => field === row.cells[i]);
  return !(header.length > 0 && header.every(bare) && body.every(wrapped));
}

function nameColumns(header: SampleRow[], body: SampleRow[], notes: string[]): string[] {
  const widths = body.map((row) => row.cells.length);
  if (header.length === 0) return new Array<string>(Math.max(0, ...widths)).fill("");
  const named = header.filter((row, i) => i === 0 || !isUnitsRow(row));
  const namedWidth = Math.max(...named.map((row) => row.cells.length));
  const width = Math.max(
    namedWidth,
    share(widths, (width) => width > namedWidth) > 0.5 ? commonest(widths) : 0,
  );
  const names = headerNames(named, width);
  if (header[0].fields[0].startsWith("# ") && !/^# of /i.test(names[0]))
    names[0] = names[0].replace(/^# /, "");

  for (const row of header.filter((row) => !named.includes(row))) {
    notes.push(`Skipped line ${row.line}, which holds units: ${quotedList(row.cells.filter(Boolean))}.`);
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

/** Finds where the table starts among the first rows, and what its columns are called. */
export function detectLayout(sample: SampleRow[], options: ReadOptions): Layout {
  const filled = sample.filter((row) => row.filled > 0);
  const uncommented = filled.filter((row) => !row.cells[0].startsWith("#"));
  const widths = (uncommented.length > 0 ? uncommented : filled).map((row) => row.cells.length);
  const width = commonest(widths.filter((width) => width > 1)) || 1;
  const rows = filled.slice(options.skipRows === undefined ? tableStart(filled, width) : 0);
  const headerRows = options.headerRows ?? countHeaderRows(rows, width);
  const header = rows.slice(0, headerRows);
  const body = rows.slice(headerRows);

  const notes: string[] = [];
  if (options.headerRows === undefined && headerRows === 0) {
    notes.push(
      "The first row looks like data, so the columns are numbered. If it holds names, set header rows to 1.",
    );
  }
  const valuesOf = (row: SampleRow) => compare(row, columnKinds(body, width)).values;
  if (options.headerRows === undefined && headerRows === 1 && valuesOf(header[0]) > 0) {
    notes.push(
      `Line ${header[0].line} was read as names, though some look like values. If it is data, set header rows to 0.`,
    );
  }
  const skipRows = options.skipRows ?? (rows[0]?.line ?? 1) - 1;
  const afterHeader = sample.find((row) => row.line > (header.at(-1)?.line ?? skipRows));
  return {
    skipRows,
    header,
    firstDataLine: afterHeader?.line ?? Infinity,
    names: nameColumns(header, body, notes),
    trim: options.trim ?? shouldTrim(header, body),
    quotesAll: rows.every((row) => row.quoted === row.cells.length),
    notes,
  };
}
