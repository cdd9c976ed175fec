import { Decompress, decompress } from "fzstd";
import { InputError } from "../../../runtime/errors";
import { concatenate } from "../chunks";

/** As in Zstandard's own decoder. No level of compression asks for more. */
const MAX_WINDOW_MB = 128;
const MAX_BLOCK_BYTES = 1 << 17;
const MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const [RLE, COMPRESSED] = [1, 2];

interface Frame {
  bytes: Uint8Array;
  /** Unpacked. A writer that streams does not state it. */
  size?: number;
}

function numberAt(bytes: Uint8Array, at: number, length: number): number {
  if (at + length > bytes.length) throw new Error("A Zstandard frame is cut short");
  return bytes.subarray(at, at + length).reduceRight((number, byte) => number * 256 + byte, 0);
}

/** The frame that `bytes` start with, by its headers alone (RFC 8878, section 3.1.1). */
function firstFrame(bytes: Uint8Array): Frame {
  const magic = numberAt(bytes, 0, 4);
  if (magic >>> 4 === SKIPPABLE_MAGIC)
    return { bytes: bytes.subarray(0, 8 + numberAt(bytes, 4, 4)), size: 0 };
  if (magic !== MAGIC) throw new Error("A page is no Zstandard frame");
  const [flags, windowCode] = [bytes[4], bytes[5]];
  const isSingleSegment = (flags >> 5) & 1;
  const sizeAt = 6 - isSingleSegment + [0, 1, 2, 4][flags & 3];
  const sizeLength = [isSingleSegment, 2, 4, 8][flags >> 6];
  const size = sizeLength ? numberAt(bytes, sizeAt, sizeLength) + (sizeLength === 2 ? 256 : 0) : undefined;
  const window = 2 ** (10 + (windowCode >> 3)) * (1 + (windowCode & 7) / 8);
  if (!isSingleSegment && window > MAX_WINDOW_MB * 2 ** 20) {
    throw new InputError(
      `A Zstandard frame in this Parquet file needs a window of more than ${MAX_WINDOW_MB} MB, which is the limit. Export it with the usual settings.`,
    );
  }
  let [at, least, most] = [sizeAt + sizeLength, 0, 0];
  for (let isLast = 0; !isLast;) {
    const header = numberAt(bytes, at, 3);
    const [type, length] = [(header >> 1) & 3, header >> 3];
    isLast = header & 1;
    at += 3 + (type === RLE ? 1 : length);
    least += type === COMPRESSED ? 1 : length;
    most += type === COMPRESSED ? MAX_BLOCK_BYTES : length;
  }
  if (size !== undefined && (size < least || size > most))
    throw new Error("A Zstandard frame's blocks do not make its size");
  return { bytes: bytes.subarray(0, at + (flags & 4)), size };
}

/** The library allocates what a frame asks for, and unpacks all that it holds. This stops at the page's `length`. */
export function decompressZstd(input: Uint8Array, length: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let left = length;
  function claim(size: number) {
    if ((left -= size) < 0) throw new Error("A Zstandard frame is larger than its page");
  }
  while (input.length > 0) {
    const { bytes, size } = firstFrame(input);
    input = input.subarray(bytes.length);
    if (size === undefined) {
      new Decompress((block) => {
        claim(block.length);
        parts.push(block);
      }).push(bytes, true);
    } else if (size > 0) {
      claim(size);
      parts.push(decompress(bytes));
    }
  }
  return parts.length === 1 ? parts[0] : concatenate(parts);
}
