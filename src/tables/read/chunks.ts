const CHUNK_BYTES = 1 << 20;
const CHUNKS_KEPT = 128;

export interface Chunk {
  bytes: Uint8Array;
  /** The share of the file read so far. It is 1 for the last chunk only. */
  share: number;
}

/** A file that is read several times over. Its first chunks are kept, which spares most files a second read. */
export class ChunkedFile {
  private readonly kept: Uint8Array[] = [];

  constructor(private readonly file: Blob) {}

  /** The last chunk is never a short one, so that the rows under a table arrive together with its end. */
  async *chunks(): AsyncGenerator<Chunk> {
    const { size } = this.file;
    for (let index = 0, end = 0; end < size; index++) {
      const start = end;
      end = size - start < 1.1 * CHUNK_BYTES ? size : start + CHUNK_BYTES;
      const bytes = this.kept[index] ?? new Uint8Array(await this.file.slice(start, end).arrayBuffer());
      if (index < CHUNKS_KEPT) this.kept[index] = bytes;
      yield { bytes, share: end / size };
    }
  }
}

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
