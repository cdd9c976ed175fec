const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const QUOTED = 1;
export const ESCAPED = 2;
/** Its quotes broke the rules, and were kept as text. */
export const STRAY_QUOTE = 4;
export const MULTILINE = 8;

/** Spaces and tabs, and the NUL and Ctrl-Z that old exports pad with. */
export function isPadding(byte: number): boolean {
  return byte <= 32 && (byte === 32 || byte === 9 || byte === 0 || byte === 26);
}

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  // TextDecoder costs more to call than a short ASCII value costs to copy.
  if (end - start > 24) return decoder.decode(bytes.subarray(start, end));
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** The records of one chunk, as offsets into its bytes. The arrays are reused for the next chunk. */
export class Records {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  /** Record `r` has the fields from `firstField[r]` up to `firstField[r + 1]`, and starts on `lines[r]`. */
  firstField = new Int32Array(0);
  lines = new Int32Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  flags = new Uint8Array(0);
  /** The records that have a field flagged ESCAPED, STRAY_QUOTE or MULTILINE, with those flags. */
  unusual: { record: number; flags: number }[] = [];

  reset(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.count = 0;
    this.unusual = [];
    if (this.starts.length > bytes.length) return;
    // Room for the worst case, a field in every byte. Memory that is never written costs nothing.
    const room = Math.ceil(bytes.length * 1.1) + 2;
    this.firstField = new Int32Array(room);
    this.lines = new Int32Array(room);
    this.starts = new Int32Array(room);
    this.ends = new Int32Array(room);
    this.flags = new Uint8Array(room);
  }

  width(record: number): number {
    return this.firstField[record + 1] - this.firstField[record];
  }

  text(field: number): string {
    return textOf(this.bytes, this.starts[field], this.ends[field]);
  }

  /** A record's fields as trimmed text: for the few rows that are looked at closely. */
  cells(record: number): string[] {
    const first = this.firstField[record];
    return Array.from({ length: this.width(record) }, (_, i) => this.text(first + i).trim());
  }

  /** Whether the record's fields from position `from` on hold nothing. */
  isBlank(record: number, from = 0): boolean {
    for (let field = this.firstField[record] + from; field < this.firstField[record + 1]; field++) {
      for (let at = this.starts[field]; at < this.ends[field]; at++) {
        if (!isPadding(this.bytes[at])) return false;
      }
    }
    return true;
  }
}
