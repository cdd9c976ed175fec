import type { Data } from "apache-arrow";

// A leading byte-order mark in a value is data.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Codes for a column of Arrow text, in order of first appearance. It compares bytes, and makes no strings. */
export class TextDictionary {
  readonly codes: Int32Array;
  size = 0;
  // Where each level first appears, and its hash.
  private readonly chunkOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly hashOf: Int32Array;
  /** Open addressing: a level's code plus one, or 0 for a free slot. */
  private slots = new Int32Array(64);

  constructor(private readonly chunks: readonly Data[]) {
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    this.codes = new Int32Array(length);
    this.chunkOf = new Int32Array(length);
    this.rowOf = new Int32Array(length);
    this.hashOf = new Int32Array(length);
    let at = 0;
    chunks.forEach((chunk, index) => {
      const hasMissing = chunk.nullCount > 0;
      for (let row = 0; row < chunk.length; row++) {
        this.codes[at++] = hasMissing && !chunk.getValid(row) ? -1 : this.encode(index, row);
      }
    });
  }

  level(code: number): string {
    const { values, valueOffsets } = this.chunks[this.chunkOf[code]];
    const row = this.rowOf[code];
    return decoder.decode(values.subarray(valueOffsets[row], valueOffsets[row + 1]));
  }

  /** The number of characters in a level: its bytes that do not continue one. */
  levelLength(code: number): number {
    const { values, valueOffsets } = this.chunks[this.chunkOf[code]];
    const row = this.rowOf[code];
    let length = 0;
    for (let at = valueOffsets[row]; at < valueOffsets[row + 1]; at++)
      if ((values[at] & 0xc0) !== 0x80) length++;
    return length;
  }

  private encode(chunk: number, row: number): number {
    const { values, valueOffsets } = this.chunks[chunk];
    const start: number = valueOffsets[row];
    const end: number = valueOffsets[row + 1];
    // FNV-1a
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ values[at], 0x01000193);
    hash ^= hash >>> 15;

    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const code = this.slots[slot] - 1;
      if (this.hashOf[code] === hash && this.holds(code, values, start, end)) return code;
    }
    const code = this.size++;
    this.chunkOf[code] = chunk;
    this.rowOf[code] = row;
    this.hashOf[code] = hash;
    this.slots[slot] = code + 1;
    if (this.size * 2 > mask) this.grow();
    return code;
  }

  private holds(code: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { values, valueOffsets } = this.chunks[this.chunkOf[code]];
    const from: number = valueOffsets[this.rowOf[code]];
    if (valueOffsets[this.rowOf[code] + 1] - from !== end - start) return false;
    for (let at = 0; at < end - start; at++) if (values[from + at] !== bytes[start + at]) return false;
    return true;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    const mask = this.slots.length - 1;
    for (let code = 0; code < this.size; code++) {
      let slot = this.hashOf[code] & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = code + 1;
    }
  }
}
