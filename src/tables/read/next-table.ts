import { columnKinds, compare, isHeader } from "./header";
import type { Layout } from "./layout";
import type { Question, ReadOptions } from "./options";
import { cornerOf } from "./questions";
import type { Records } from "./records";
import { type SampleRow, sampleRow, share } from "./sample";
import { isTyped, kindOf } from "./shapes";

/** How many rows it takes to tell. */
export const ROWS_TO_TELL = 12;
/** A file with more breaks than this is one untidy table. */
const MAX_LOOKS = 200;

const usedWidth = ({ cells }: SampleRow) => cells.findLastIndex(Boolean) + 1;
const isTitle = ({ filled, cells }: SampleRow) =>
  filled === 0 || cells[0].startsWith("# ") || (filled === 1 && kindOf(cells[0]) === "text");

/**
 * If `rows` are not more of the table but the start of another, that one's first rows. It takes names, with rows
 * right under them, that would not do as a row of the first table.
 */
export function nextTable(
  rows: SampleRow[],
  { header, kinds }: Pick<Layout, "header" | "kinds">,
  afterGap: boolean,
): SampleRow[] | undefined {
  const at = rows.findIndex((row) => !isTitle(row));
  const names = rows[at];
  const gap = rows.findIndex((row, i) => i > at && row.filled === 0);
  const body = rows.slice(at + 1, gap < 0 ? undefined : gap);
  if (!names || body.length === 0 || names.filled < 2 || header.length === 0) return undefined;
  if (new Set(names.cells.filter(Boolean)).size < names.filled) return undefined;

  const width = usedWidth(names);
  const ownKinds = columnKinds(body, width);
  const own = compare(names, ownKinds);
  const isOtherWidth =
    width !== kinds.length &&
    body.every((row) => (afterGap ? usedWidth(row) <= width : row.cells.length === names.cells.length)) &&
    share(body, (row) => usedWidth(row) === width) >= 0.5;
  const hasTitle = rows.slice(0, at).some((row) => row.filled > 0 && !row.cells[0].startsWith("#"));
  const repeats = header.some(({ cells }) => cells.join() === names.cells.join());
  if ((repeats && !hasTitle) || (!afterGap && !isOtherWidth)) return undefined;

  const misfits = compare(names, kinds).labels;
  const mayBeYears = own.values > 0 && (hasTitle || names.cells[0] === header.at(-1)!.cells[0]);
  const isNames = own.labels > 0 ? own.values === 0 : mayBeYears && isHeader(names, body, ownKinds);
  const isAllText = !ownKinds.some(isTyped) && !names.cells.some((cell) => isTyped(kindOf(cell)));
  // A row that fits the first table is taken as part of it, even if a column of codes holds digits from there on.
  const fits = misfits === 0 && own.values === 0 && !hasTitle && !isOtherWidth;
  if (fits && names.cells.some((cell, at) => isTyped(kinds[at] ?? "text") && kindOf(cell) === "missing"))
    return undefined;
  // One word among numbers may be a slip, unless more sets it apart.
  const isApart =
    misfits > 1 ||
    hasTitle ||
    isOtherWidth ||
    own.values > 0 ||
    ownKinds.join() !== kinds.join() ||
    width === 2;
  const isLegend =
    isAllText && afterGap && isOtherWidth && body.length > 1 && (misfits > 0 || width > kinds.length);
  return (isNames && isApart) || isLegend ? [names, ...body] : undefined;
}

/** Looks for a second table after each empty line, and wherever the rows change their width. */
export class NextTableWatch {
  private looks = 0;
  private firstRows: string[][] = [];
  private found?: SampleRow[];

  constructor(
    private readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {}

  /** The record at which the table ends, or the number of records if it goes on. */
  endIn(records: Records): number {
    const width = this.layout.names.length;
    if (this.options.skipFooter !== undefined || width < 2) return records.count;
    let record = 0;
    for (; this.firstRows.length === 0 && record < records.count; record++) {
      if (!records.isBlank(record)) this.firstRows = [this.layout.names, records.cells(record)];
    }
    for (; record < records.count && this.looks < MAX_LOOKS; record++) {
      const isGap = records.isBlank(record);
      if (!isGap && (record === 0 || records.width(record) === records.width(record - 1))) continue;
      this.looks++;
      const length = Math.min(ROWS_TO_TELL, records.count - record);
      const rows = Array.from({ length }, (_, at) => sampleRow(records, record + at));
      this.found = nextTable(rows, this.layout, isGap);
      if (this.found) return record;
    }
    return records.count;
  }

  question(): Question | undefined {
    if (!this.found) return undefined;
    const { line } = this.found[0];
    const note = `Another table starts on line ${line}, and was left out with all that follows. To read it, set the lines to skip to ${line - 1}. To read all as one table, set the rows to drop at the end to 0.`;
    const next = { label: "Next table", options: { skipRows: line - 1 } };
    const asOne = { label: "All as one table", options: { skipRows: this.layout.skipRows, skipFooter: 0 } };
    // Once a table has been chosen, the others need no showing.
    if (this.options.skipRows !== undefined) return { note, answers: [next, asOne] };
    const answers = [
      {
        label: "First table",
        options: { skipRows: this.layout.skipRows },
        preview: cornerOf(this.firstRows),
      },
      { ...next, preview: cornerOf(this.found.slice(0, 2).map(({ cells }) => cells)) },
      asOne,
    ];
    return { note, answers };
  }
}
