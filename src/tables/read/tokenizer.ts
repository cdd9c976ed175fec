import { InputError } from "../../runtime/errors";
import { ESCAPED, MULTILINE, QUOTED, Records, STRAY_QUOTE } from "./records";

export interface Dialect {
  /** An ASCII character; a space for runs of spaces and tabs; empty for a file of one column. */
  separator: string;
  quote: string;
  escape: "doubled" | "backslash";
  comment: string;
  /** For columns aligned with spaces: where each but the first starts, in characters. */
  columnStarts?: number[];
}

const LF = 10;
const CR = 13;
const SPACE = 32;
const TAB = 9;
const BACKSLASH = 92;
const MEGABYTE = 1 << 20;
const MAX_QUOTED_LENGTH = 16 * MEGABYTE;
const MAX_ROW_LENGTH = 32 * MEGABYTE;
const UNFINISHED = -1;
const UNCLOSED = -2;
/** The roles of bytes in a plain record. All others have 0, so that adding roles counts fields. */
const SEPARATES = 1;
const STOPS = 2;

/** Splits UTF-8 into records and fields, chunk by chunk. Lines end in LF, CRLF or CR. */
export class Tokenizer {
  /** The lines skipped for starting with the comment mark, in the latest chunk. */
  commentLines: number[] = [];
  private readonly records = new Records();
  private readonly separator: number;
  private readonly quote: number;
  private readonly escape: number;
  private readonly comment: Uint8Array;
  private readonly columnStarts?: number[];
  private readonly endsField = new Uint8Array(256);
  private readonly roles = new Uint8Array(256);
  private buffer = new Uint8Array(0);
  private rest: Uint8Array = new Uint8Array(0);
  private line = 1;
  /** What `closingQuote` saw on its way. */
  private quotedFlags = 0;
  private quotedBreaks = 0;

  constructor(
    dialect: Dialect,
    private readonly skipLines = 0,
  ) {
    this.separator = dialect.separator ? dialect.separator.charCodeAt(0) : LF;
    this.quote = dialect.quote ? dialect.quote.charCodeAt(0) : -1;
    this.escape = dialect.escape === "backslash" ? BACKSLASH : this.quote;
    this.comment = new TextEncoder().encode(dialect.comment);
    this.columnStarts = dialect.columnStarts;
    for (const byte of [LF, CR, this.separator]) this.endsField[byte] = 1;
    if (this.separator === SPACE) this.endsField[TAB] = 1;
    this.roles[this.separator] = SEPARATES;
    for (const byte of [LF, CR, this.quote]) if (byte >= 0) this.roles[byte] = STOPS;
  }

  /** The records that this chunk completes. They are valid until the next call. */
  push(chunk: Uint8Array, isLast: boolean, mostRecords = Infinity): Records {
    const size = this.rest.length + chunk.length;
    if (this.buffer.length <= size) this.buffer = new Uint8Array(2 * size + 1);
    const bytes = this.buffer.subarray(0, size + 1);
    bytes.set(this.rest);
    bytes.set(chunk, this.rest.length);
    // A line end after the data stops every scan without a check of bounds.
    bytes[size] = LF;
    const { records } = this;
    records.reset(bytes);
    this.commentLines = [];
    let at = 0;
    while (at < size && records.count < mostRecords) {
      const skip = this.line <= this.skipLines || this.startsComment(bytes, at);
      const next = skip ? this.skipLine(bytes, at, isLast) : this.readPlainRecord(bytes, at, isLast);
      if (next === UNFINISHED) break;
      at = next;
    }
    this.rest = bytes.subarray(Math.min(at, size), size);
    if (this.rest.length > MAX_ROW_LENGTH) {
      throw new InputError(`Line ${this.line} is longer than 32 MB. Check that the file is a table in rows.`);
    }
    return records;
  }

  private startsComment(bytes: Uint8Array, at: number): boolean {
    const { comment } = this;
    for (let i = 0; i < comment.length; i++) if (bytes[at + i] !== comment[i]) return false;
    return comment.length > 0;
  }

  private skipLine(bytes: Uint8Array, at: number, isLast: boolean): number {
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    const next = afterLineEnd(bytes, at, isLast);
    if (next === UNFINISHED) return next;
    if (this.line > this.skipLines) this.commentLines.push(this.line);
    this.line++;
    return next;
  }

  /** Most records have no quote. Their fields are found without a branch, which would be mispredicted at each one. */
  private readPlainRecord(bytes: Uint8Array, start: number, isLast: boolean): number {
    if (this.columnStarts) return this.readAlignedRecord(bytes, start, isLast, this.columnStarts);
    if (this.separator === SPACE) return this.readRecord(bytes, start, isLast);
    const { records, roles } = this;
    const { starts, ends, flags } = records;
    const first = records.firstField[records.count];
    let last = first;
    let at = start;
    for (let role = roles[bytes[at]]; role <= SEPARATES; role = roles[bytes[++at]]) {
      ends[last] = at;
      last = (last + role) | 0;
    }
    if (bytes[at] === this.quote) return this.readRecord(bytes, start, isLast);
    const next = afterLineEnd(bytes, at, isLast);
    if (next === UNFINISHED) return next;
    ends[last] = at;
    for (let field = first; field <= last; field++) {
      starts[field] = start;
      flags[field] = 0;
      start = ends[field] + 1;
    }
    records.lines[records.count++] = this.line++;
    records.firstField[records.count] = last + 1;
    return next;
  }

  /** Each word goes to the last column that it reaches into, so no word is ever cut. */
  private readAlignedRecord(bytes: Uint8Array, at: number, isLast: boolean, columnStarts: number[]): number {
    const { records, endsField } = this;
    const { starts, ends, flags } = records;
    const first = records.firstField[records.count];
    let field = first;
    let place = 0;
    starts[field] = ends[field] = at;
    for (;;) {
      for (; bytes[at] === SPACE || bytes[at] === TAB; at++) place++;
      if (endsField[bytes[at]] === 1) break;
      const start = at;
      for (; endsField[bytes[at]] === 0; at++) if ((bytes[at] & 0xc0) !== 0x80) place++;
      while (place > columnStarts[field - first]) starts[++field] = ends[field] = start;
      if (starts[field] === ends[field]) starts[field] = start;
      ends[field] = at;
    }
    const next = afterLineEnd(bytes, at, isLast);
    if (next === UNFINISHED) return next;
    flags.fill(0, first, field + 1);
    records.lines[records.count++] = this.line++;
    records.firstField[records.count] = field + 1;
    return next;
  }

  private readRecord(bytes: Uint8Array, at: number, isLast: boolean): number {
    const { records, endsField, quote, separator } = this;
    const { starts, ends, flags } = records;
    const first = records.firstField[records.count];
    const spaced = separator === SPACE;
    let field = first;
    let seen = 0;
    let breaks = 0;
    for (; ; at++) {
      if (spaced) {
        while (bytes[at] === SPACE || bytes[at] === TAB) at++;
        if (field > first && endsField[bytes[at]] === 1) break;
      }
      let open = at;
      while (bytes[open] === SPACE) open++;
      let flag = 0;
      if (bytes[open] === quote) {
        const close = this.closingQuote(bytes, open, isLast);
        if (close === UNFINISHED) return UNFINISHED;
        flag = close === UNCLOSED ? STRAY_QUOTE : this.quotedFlags;
        seen |= flag;
        if (close !== UNCLOSED) {
          starts[field] = open + 1;
          ends[field] = close;
          breaks += this.quotedBreaks;
          at = close + 1;
        }
      }
      const start = at;
      while (endsField[bytes[at]] === 0) at++;
      if ((flag & QUOTED) === 0) {
        starts[field] = start;
        ends[field] = at;
      }
      flags[field++] = flag;
      if (bytes[at] === LF || bytes[at] === CR) break;
    }
    const next = afterLineEnd(bytes, at, isLast);
    if (next === UNFINISHED) return next;
    if (seen > QUOTED) {
      records.unusual.push({ record: records.count, flags: seen });
      for (let i = first; i < field; i++) if (flags[i] & ESCAPED) this.unescape(bytes, i);
    }
    records.lines[records.count++] = this.line;
    records.firstField[records.count] = field;
    this.line += 1 + breaks;
    return next;
  }

  private closingQuote(bytes: Uint8Array, open: number, isLast: boolean): number {
    const { quote, escape } = this;
    const size = bytes.length - 1;
    this.quotedFlags = QUOTED;
    this.quotedBreaks = 0;
    for (let at = open + 1; at < size; at++) {
      const byte = bytes[at];
      if (byte === escape && (bytes[at + 1] === quote || bytes[at + 1] === escape)) {
        this.quotedFlags |= ESCAPED;
        at++;
      } else if (byte === quote) {
        if (this.closesField(bytes, at)) return at;
        // Whether this quote is stray depends on all of its line.
        while (bytes[at] !== LF && bytes[at] !== CR) at++;
        return at === size && !isLast ? UNFINISHED : this.closingQuoteOnLine(bytes, open);
      } else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        this.quotedFlags |= MULTILINE;
        this.quotedBreaks++;
      }
    }
    return isLast || size - open > MAX_QUOTED_LENGTH ? UNCLOSED : UNFINISHED;
  }

  /** For a field whose inner quotes were not escaped, as in `"a "big" dog, brown"`. It never spans lines. */
  private closingQuoteOnLine(bytes: Uint8Array, open: number): number {
    this.quotedFlags = QUOTED | STRAY_QUOTE;
    this.quotedBreaks = 0;
    for (let at = open + 1; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] !== this.quote) continue;
      if (bytes[at - 1] === this.separator) break;
      if (this.closesField(bytes, at)) return at;
    }
    return UNCLOSED;
  }

  private closesField(bytes: Uint8Array, quoteAt: number): boolean {
    let at = quoteAt + 1;
    while (bytes[at] === SPACE && this.separator !== SPACE) at++;
    return this.endsField[bytes[at]] === 1;
  }

  private unescape(bytes: Uint8Array, field: number): void {
    const { starts, ends } = this.records;
    let to = starts[field];
    for (let at = to; at < ends[field]; at++) {
      if (bytes[at] === this.escape && (bytes[at + 1] === this.quote || bytes[at + 1] === this.escape)) at++;
      bytes[to++] = bytes[at];
    }
    ends[field] = to;
  }
}

/** Where the next line starts. A CR at the end of a chunk may yet be followed by its LF. */
function afterLineEnd(bytes: Uint8Array, at: number, isLast: boolean): number {
  const next = bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  return next === bytes.length && !isLast ? UNFINISHED : next;
}
