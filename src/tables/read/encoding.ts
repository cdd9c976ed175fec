import { InputError, plural } from "../../runtime/errors";
import type { Chunk, ChunkedFile } from "./chunks";
import type { CodePageReading } from "./code-pages";
import type { Question } from "./options";
import { cornerOf } from "./questions";
import { isAscii, repairStrayBytes, sequenceLength, wholeSequences } from "./utf8";

export interface Encoding {
  name: string;
  /** Whether a UTF-8 file holds bytes that are not UTF-8. */
  strayBytes?: boolean;
  note?: string | Question;
}

const WORD_SAMPLE_BYTES = 16_384;

function decoderFor(name: string): TextDecoder {
  try {
    return new TextDecoder(name);
  } catch {
    throw new InputError(`The encoding "${name}" is not known. Try utf-8, utf-16le or windows-1252.`);
  }
}

function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

function markedEncoding(head: Uint8Array): string | undefined {
  if (hasUtf8Mark(head)) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero in every other byte of its digits and separators.
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 8 && zeros[1] > 8 * zeros[0]) return "utf-16le";
  if (zeros[0] > head.length / 8 && zeros[0] > 8 * zeros[1]) return "utf-16be";
  return undefined;
}

/** Counts the file's well-formed and ill-formed UTF-8, and gathers the words that hold the latter. */
async function checkUtf8(file: ChunkedFile, signal?: AbortSignal) {
  const isLetter = (byte: number) => byte >= 0x40;
  const words: number[] = [];
  let good = 0;
  let bad = 0;
  for await (const { bytes } of wholeSequences(file)) {
    signal?.throwIfAborted();
    if (isAscii(bytes)) continue;
    let gathered = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < 0x80) continue;
      const length = sequenceLength(bytes, at);
      if (length > 0) {
        // Within a word that is not UTF-8, some bytes fit it by chance.
        if (at >= gathered) good++;
        at += length - 1;
        continue;
      }
      bad++;
      if (at < gathered || words.length >= WORD_SAMPLE_BYTES) continue;
      let start = at;
      while (start > gathered && at - start < 30 && isLetter(bytes[start - 1])) start--;
      gathered = at;
      while (gathered - at < 200 && isLetter(bytes[gathered])) gathered++;
      const leadsToAnother = bytes[gathered] === 0x20 && bytes[gathered + 1] >= 0x80;
      words.push(...bytes.subarray(start, gathered), leadsToAnother ? 0x20 : 0x0a);
    }
  }
  return { good, bad, words: Uint8Array.from(words) };
}

/** The note on a guessed code page. If others would do nearly as well, it asks, showing words that differ. */
function codePageNote(readings: CodePageReading[]): string | Question {
  const [{ name, words }, rival] = readings;
  const telling = (own: string[], other: string[] = []) =>
    own.filter((word) => word && !other.includes(word));
  const example = (telling(words, rival?.words)[0] ?? "").slice(0, 30);
  const note = `The file is not UTF-8, so it was read as ${name}. If "${example}" looks wrong, choose another encoding.`;
  const answers = readings.slice(0, 3).map((reading, at) => ({
    label: reading.name,
    options: { encoding: reading.name },
    preview: cornerOf(telling(reading.words, at > 0 ? words : rival?.words).map((word) => [word])),
  }));
  return rival ? { note, answers } : note;
}

/** Decides on the whole file: the first accent may stand in the last row. */
export async function detectEncoding(
  file: ChunkedFile,
  head: Uint8Array,
  given?: string,
  signal?: AbortSignal,
): Promise<Encoding> {
  const known = given ? decoderFor(given).encoding : markedEncoding(head);
  if (known && known !== "utf-8") return { name: known };
  const { good, bad, words } = await checkUtf8(file, signal);
  if (bad === 0) return { name: "utf-8" };
  if (known || good >= bad) {
    const note = `Read ${plural(bad, "byte")} that UTF-8 does not allow as windows-1252. If letters look wrong, choose another encoding.`;
    return { name: "utf-8", strayBytes: true, note };
  }
  const readings = (await import("./code-pages")).guessCodePages(words);
  return { name: readings[0].name, note: codePageNote(readings) };
}

/** The file as valid UTF-8, without a byte-order mark. */
export async function* utf8Chunks(file: ChunkedFile, encoding: Encoding): AsyncGenerator<Chunk> {
  if (encoding.name === "utf-8") {
    let isFirst = true;
    for await (const { bytes, share } of encoding.strayBytes ? wholeSequences(file) : file.chunks()) {
      const body = isFirst && hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
      yield { bytes: encoding.strayBytes ? repairStrayBytes(body) : body, share };
      isFirst = false;
    }
    return;
  }
  const decoder = decoderFor(encoding.name);
  const encoder = new TextEncoder();
  for await (const { bytes, share } of file.chunks()) {
    const text = decoder.decode(bytes, { stream: true }) + (share === 1 ? decoder.decode() : "");
    yield { bytes: encoder.encode(text), share };
  }
}
