export const CHUNK_BYTES = 1 << 20;

export interface Chunk {
  bytes: Uint8Array;
  /** The share of the file read so far. It is 1 for the last chunk only. */
  share: number;
}

/** The last chunk is never a short one, so that the rows under a table arrive together with its end. */
export async function* chunksOf(file: Blob, size = CHUNK_BYTES): AsyncGenerator<Chunk> {
  for (let start = 0; start < file.size;) {
    const end = file.size - start < 2 * size ? file.size : start + size;
    yield { bytes: new Uint8Array(await file.slice(start, end).arrayBuffer()), share: end / file.size };
    start = end;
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
