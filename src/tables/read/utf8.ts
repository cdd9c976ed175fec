import { type Chunk, type ChunkedFile, concatenate } from "./chunks";

/** The length of the well-formed UTF-8 sequence that starts with the non-ASCII byte at `at`, or 0. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > bytes.length) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

export function isAscii(bytes: Uint8Array): boolean {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let bits = 0;
  for (let i = 0; i < words.length; i++) bits |= words[i];
  for (let i = words.length * 4; i < bytes.length; i++) bits |= bytes[i];
  return (bits & 0x80808080) === 0;
}

/** Chunks that never end inside a UTF-8 sequence. */
export async function* wholeSequences(file: ChunkedFile): AsyncGenerator<Chunk> {
  let rest: Uint8Array = new Uint8Array(0);
  for await (const { bytes: fresh, share } of file.chunks()) {
    const bytes = rest.length > 0 ? concatenate([rest, fresh]) : fresh;
    let end = bytes.length;
    for (let back = 1; back <= 3 && share < 1; back++) {
      if (bytes[bytes.length - back] >= 0xc0) end = bytes.length - back;
    }
    rest = bytes.slice(end);
    yield { bytes: bytes.subarray(0, end), share };
  }
}

/** Reads each byte that is not UTF-8 as Windows-1252, as in a file edited on two systems. */
export function repairStrayBytes(bytes: Uint8Array): Uint8Array {
  const western = new TextDecoder("windows-1252");
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = bytes[at] < 0x80 ? 1 : sequenceLength(bytes, at);
    if (length === 0) {
      // Without `stream`, some versions of Node decode Latin-1 instead and lose the euro sign.
      const letter = western.decode(bytes.subarray(at, at + 1), { stream: true });
      parts.push(bytes.subarray(start, at), encoder.encode(letter));
      start = at + 1;
    }
    at += length || 1;
  }
  return start === 0 ? bytes : concatenate([...parts, bytes.subarray(start)]);
}
