import { bitmap, type ColumnBuffers, setBit } from "./batch";
import type { Layout } from "./layout";
import type { ColumnPlan } from "./plan";
import { isPadding, QUOTED } from "./records";
import type { RowBatch } from "./rows";

export interface MissingWords {
  words: string[];
  /** Whether they mean missing in quotes too. */
  evenQuoted: boolean;
}

/** Copies a text column's bytes into Arrow buffers, without making strings of them. */
export class TextConverter {
  /** The words for missing that this column holds. */
  readonly wordsMet = new Set<string>();
  trimmed = 0;
  private readonly words: { text: string; bytes: Uint8Array }[];

  constructor(
    readonly plan: ColumnPlan,
    readonly missing: MissingWords,
    private readonly layout: Pick<Layout, "trim" | "quotesAll">,
  ) {
    this.words = missing.words.map((text) => ({ text, bytes: new TextEncoder().encode(text) }));
  }

  convert({ records, rows }: RowBatch): ColumnBuffers {
    const { bytes, firstField, starts, ends, flags } = records;
    const { name, position } = this.plan;
    const { trim, quotesAll } = this.layout;
    const { evenQuoted } = this.missing;
    let room = 0;
    for (let i = 0; i < rows.length; i++) {
      const field = firstField[rows[i]] + position;
      if (field < firstField[rows[i] + 1]) room += ends[field] - starts[field];
    }
    const values = new Uint8Array(room);
    const offsets = new Int32Array(rows.length + 1);
    const valid = bitmap(rows.length);
    let size = 0;
    let missing = rows.length;
    for (let i = 0; i < rows.length; offsets[++i] = size) {
      const field = firstField[rows[i]] + position;
      if (field >= firstField[rows[i] + 1]) continue;
      const quoted = (flags[field] & QUOTED) !== 0;
      let start = starts[field];
      let end = ends[field];
      if (trim && !quoted) {
        while (start < end && isPadding(bytes[start])) start++;
        while (start < end && isPadding(bytes[end - 1])) end--;
        if (end - start < ends[field] - starts[field]) this.trimmed++;
      }
      if (start === end && (!quoted || quotesAll)) continue;
      if (start < end && (!quoted || evenQuoted) && this.isMissingWord(bytes, start, end)) continue;
      for (let at = start; at < end; at++) values[size++] = bytes[at];
      setBit(valid, i);
      missing--;
    }
    return { name, type: "text", values: values.subarray(0, size), offsets, valid, missing };
  }

  private isMissingWord(bytes: Uint8Array, start: number, end: number): boolean {
    for (let w = 0; w < this.words.length; w++) {
      const word = this.words[w];
      let same = word.bytes.length === end - start;
      for (let i = 0; same && i < word.bytes.length; i++) same = bytes[start + i] === word.bytes[i];
      if (!same) continue;
      this.wordsMet.add(word.text);
      return true;
    }
    return false;
  }
}
