import { InputError, plural } from "../../runtime/errors";
import type { Chunk } from "./chunks";
import { detectFooter } from "./footer";
import type { Layout } from "./layout";
import { MAX_VALUES } from "./limits";
import { NextTableWatch } from "./next-table";
import type { Question, ReadOptions, SkippedRows } from "./options";
import { MULTILINE, QUOTED, type Records, STRAY_QUOTE } from "./records";
import { shown, Tally } from "./tally";
import { type Dialect, Tokenizer } from "./tokenizer";

/** The data rows of one chunk: `rows` picks them from `records`. */
export interface RowBatch {
  records: Records;
  rows: Int32Array;
  share: number;
}

const HASH = 35;
const BACKTICK = 96;
const BYTE_ORDER_MARK = 0xef;

/** One pass over a file's data rows. It keeps count of all that it skips or finds amiss. */
export class RowReader {
  rowsRead = 0;
  readonly skipped = {
    title: new Tally(),
    comment: new Tally(),
    empty: new Tally(),
    "repeated header": new Tally(),
    footer: new Tally(),
  };
  private readonly short = new Tally();
  private readonly long = new Tally();
  private readonly strayQuotes = new Tally();
  private readonly multiline = new Tally();
  private footerNote?: string;
  private readonly nextTable: NextTableWatch;
  private readonly commentMark: string;
  private readonly width: number;
  private readonly headers: { firstField: Uint8Array; text: string }[];

  constructor(
    private readonly dialect: Dialect,
    private readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    this.width = layout.names.length;
    this.nextTable = new NextTableWatch(layout, options);
    this.commentMark = layout.commentMark ?? "#";
    // In one column, a value that equals the name is no sign of two files joined.
    this.headers = (this.width > 1 ? layout.header : []).map(({ fields, cells }) => ({
      firstField: new TextEncoder().encode(fields[0]),
      text: cells.join("\n"),
    }));
    for (let line = 1; line <= layout.skipRows; line++) this.skipped.title.add(line);
  }

  async *batches(chunks: AsyncIterable<Chunk>): AsyncGenerator<RowBatch> {
    const tokenizer = new Tokenizer(this.dialect, this.layout.firstDataLine - 1);
    for await (const { bytes, share } of chunks) {
      const records = tokenizer.push(bytes, share === 1);
      const end = this.nextTable.endIn(records);
      const isLast = share === 1 || end < records.count;
      for (const line of tokenizer.commentLines) this.skipped.comment.add(line);
      let rows = this.dataRows(records, end, isLast);
      if (isLast) rows = this.withoutFooter(records, rows);
      this.check(records, rows);
      this.rowsRead += rows.length;
      if (rows.length > 0) yield { records, rows, share };
      if (isLast) return;
    }
  }

  private dataRows(records: Records, end: number, isLast: boolean): Int32Array {
    while (isLast && end > 0 && records.width(end - 1) === 1 && records.isBlank(end - 1)) {
      if (records.flags[records.firstField[end - 1]] & QUOTED) break;
      end--;
    }
    const rows = new Int32Array(end);
    let count = 0;
    for (let record = 0; record < end; record++) {
      const reason = this.reasonToSkip(records, record);
      if (reason) this.skipped[reason].add(records.lines[record]);
      else rows[count++] = record;
    }
    return rows.subarray(0, count);
  }

  private reasonToSkip(records: Records, record: number): SkippedRows["reason"] | undefined {
    // In a single column, an empty line is a missing value.
    if (this.width > 1 && records.isBlank(record)) return "empty";
    const field = records.firstField[record];
    const start = records.starts[field];
    const lead = records.bytes[start];
    const isMarked = lead === HASH || lead === BACKTICK || lead === this.commentMark.charCodeAt(0);
    if (isMarked && this.isComment(records, record)) return "comment";
    for (const { firstField, text } of this.headers) {
      let same = records.ends[field] - start === firstField.length;
      for (let i = 0; same && i < firstField.length; i++) same = records.bytes[start + i] === firstField[i];
      if ((same || lead === BYTE_ORDER_MARK) && records.cells(record).join("\n") === text)
        return "repeated header";
    }
    return undefined;
  }

  private isComment(records: Records, record: number): boolean {
    const field = records.firstField[record];
    if (this.options.comment !== undefined || records.flags[field] & QUOTED) return false;
    const text = records.text(field);
    if (text === "```") return records.width(record) === 1;
    const width = records.width(record);
    const mark = text[0] === "#" ? "#" : this.commentMark;
    if (text === this.layout.commentMark && this.dialect.separator === " ") return true;
    return text.startsWith(mark) && width !== this.width && (width === 1 || text[mark.length] === " ");
  }

  private withoutFooter(records: Records, rows: Int32Array): Int32Array {
    let count = this.options.skipFooter ?? 0;
    if (this.options.skipFooter === undefined && this.width > 1) {
      ({ count, note: this.footerNote } = detectFooter(
        records,
        rows,
        this.rowsRead === 0,
        this.dialect.separator === " ",
      ));
    }
    const end = Math.max(0, rows.length - count);
    for (const record of rows.subarray(end)) {
      this.skipped.footer.add(records.lines[record], records.cells(record).find(Boolean));
    }
    return rows.subarray(0, end);
  }

  private check(records: Records, rows: Int32Array): void {
    const { width } = this;
    // Only short rows can make so many values of one chunk.
    if (rows.length * width > MAX_VALUES) {
      throw new InputError(
        `The table has ${plural(width, "column")}, but most rows from line ${records.lines[rows[0]]} on have far fewer fields. Check the separator and the header.`,
      );
    }
    const namedWidth = this.layout.names.findLastIndex(Boolean) + 1 || width;
    for (let i = 0; i < rows.length; i++) {
      const record = rows[i];
      const fields = records.width(record);
      if (fields < namedWidth && !this.dialect.columnStarts) this.short.add(records.lines[record]);
      else if (fields > width && !records.isBlank(record, width)) {
        this.long.add(records.lines[record], records.cells(record).slice(width).find(Boolean));
      }
    }
    for (const { record, flags } of records.unusual) {
      if (record > rows[rows.length - 1]) break;
      if (flags & STRAY_QUOTE) this.strayQuotes.add(records.lines[record]);
      if (flags & MULTILINE) this.multiline.add(records.lines[record]);
    }
  }

  skippedRows(): SkippedRows[] {
    return Object.entries(this.skipped)
      .filter(([, { count }]) => count > 0)
      .map(([reason, { count, lines }]) => ({ reason: reason as SkippedRows["reason"], count, lines }));
  }

  notes(): (string | Question)[] {
    const { title, comment, empty, footer, "repeated header": repeated } = this.skipped;
    const { short, long, strayQuotes, multiline, width } = this;
    const notes: [Tally, string][] = [
      [title, `Skipped ${plural(title.count, "line")} above the table.`],
      [comment, `Skipped ${plural(comment.count, "comment")} (${comment.where}).`],
      [empty, `Skipped ${plural(empty.count, "empty row")} (${empty.where}).`],
      [repeated, `Skipped the header where it repeats (${repeated.where}).`],
      [
        footer,
        `Skipped ${plural(footer.count, "row")} under the table, starting ${shown(footer.example)} (${footer.where}). To keep all rows, set the rows to drop at the end to 0.`,
      ],
      [short, `There are fewer than ${width} fields on ${short.where}. The rest count as missing.`],
      [
        long,
        `There are more than ${plural(width, "field")} on ${long.where}. The extra ones, such as ${shown(long.example)}, were left out. If a value there holds the separator, the later values are in the wrong columns: put it in quotes.`,
      ],
      [strayQuotes, `Quotes do not pair up on ${strayQuotes.where}, and were kept as text.`],
      [multiline, `A quoted value runs over several lines, starting on ${multiline.where}.`],
    ];
    const found = notes.filter(([tally]) => tally.count > 0).map(([, note]) => note);
    return [this.nextTable.question() ?? [], found, this.footerNote ?? []].flat();
  }
}
