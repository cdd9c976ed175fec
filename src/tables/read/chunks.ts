import { nextTask } from "../../numeric/next-task";

const CHUNK_BYTES = 1 << 20;
const CHUNKS_KEPT = 128;
const CHUNKS_AHEAD = 4;
const PAUSE_EVERY_MS = 50;

export interface Chunk {
  bytes: Uint8Array;
  /** The share of the file read so far. It is 1 for the last chunk only. */
  share: number;
}

/** A file that is read several times over. Its first chunks are kept, which spares most files a second read. */
export class ChunkedFile {
  private readonly kept: Promise<ArrayBuffer>[] = [];

  constructor(private readonly file: Blob) {}

  /** The last chunk is never a short one, so that the rows under a table arrive together with its end. */
  async *chunks(): AsyncGenerator<Chunk> {
    const { size } = this.file;
    const count = size === 0 ? 0 : Math.max(1, Math.floor(size / CHUNK_BYTES + 0.9));
    const endOf = (index: number) => (index === count - 1 ? size : (index + 1) * CHUNK_BYTES);
    const read = (index: number) => {
      const bytes = this.kept[index] ?? this.file.slice(index * CHUNK_BYTES, endOf(index)).arrayBuffer();
      // A chunk read ahead may never be awaited.
      bytes.catch(() => {});
      if (index < CHUNKS_KEPT) this.kept[index] = bytes;
      return bytes;
    };
    const ahead: Promise<ArrayBuffer>[] = [];
    let pausedAt = performance.now();
    for (let index = 0; index < count; index++) {
      while (ahead.length < CHUNKS_AHEAD && index + ahead.length < count)
        ahead.push(read(index + ahead.length));
      if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
        await nextTask();
        pausedAt = performance.now();
      }
      yield { bytes: new Uint8Array(await ahead.shift()!), share: endOf(index) / size };
    }
  }
}

/** As much of a file's start as it takes to tell its format. */
export async function firstBytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, 4096).arrayBuffer());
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
