import type { Chunk } from "./chunks";
import { QUOTED, type Records, STRAY_QUOTE } from "./records";
import { type Dialect, Tokenizer } from "./tokenizer";

const MAX_ROWS = 300;
const MAX_CELLS = 20_000;
const ENOUGH_ROWS = 50;
const MIN_ROWS = 12;
const MAX_LINES = 2000;
const LINES_BYTES = 200_000;

export interface SampleRow {
  line: number;
  /** Trimmed. */
  cells: string[];
  /** As written, but for quotes. */
  fields: string[];
  /** How many cells hold something, and how many were in quotes. */
  filled: number;
  quoted: number;
  strayQuote: boolean;
}

/** Takes no more bytes than it needs: a tokenizer's memory grows with its input, and many dialects are tried. */
function firstRecords({ bytes, share }: Chunk, dialect: Dialect, skipLines: number): Records {
  for (let size = 65_536; ; size *= 8) {
    const all = size >= bytes.length;
    const records = new Tokenizer(dialect, skipLines).push(
      bytes.subarray(0, size),
      all && share === 1,
      MAX_ROWS,
    );
    if (all || records.count >= ENOUGH_ROWS) return records;
  }
}

/** The first rows as text, from which the dialect and the header are worked out. */
export function sampleRows(head: Chunk, dialect: Dialect, skipLines: number): SampleRow[] {
  const records = firstRecords(head, dialect, skipLines);
  const rows: SampleRow[] = [];
  for (let record = 0; record < records.count; record++) {
    const first = records.firstField[record];
    if (first > MAX_CELLS && record >= MIN_ROWS) break;
    rows.push(sampleRow(records, record));
  }
  return rows;
}

export function sampleRow(records: Records, record: number): SampleRow {
  const first = records.firstField[record];
  const flags = [...records.flags.subarray(first, first + records.width(record))];
  const fields = flags.map((_, i) => records.text(first + i));
  const cells = fields.map((field) => field.trim());
  return {
    line: records.lines[record],
    cells,
    fields,
    filled: cells.filter(Boolean).length,
    quoted: flags.filter((flag) => flag & QUOTED).length,
    strayQuote: flags.some((flag) => flag & STRAY_QUOTE),
  };
}

/** The first whole lines after `skipLines`, for what must be found before a dialect is known. */
export function firstLines({ bytes, share }: Chunk, skipLines: number): string[] {
  const size = LINES_BYTES + 1000 * skipLines;
  const lines = new TextDecoder().decode(bytes.subarray(0, size)).split(/\r\n?|\n/);
  if (share < 1 || bytes.length > size) lines.pop();
  return lines.slice(skipLines, skipLines + MAX_LINES);
}

export function share<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The commonest number, the larger on a tie. */
export function commonest(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
