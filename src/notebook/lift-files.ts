/** These marks must match the text that `notebookToBlob` writes. */
export const FILES_START = '\n  "files": [';
export const CONTENT_START = '"base64": "';

const CHUNK_BYTES = 1 << 22;
/** One character for each byte, so that positions in the text are positions in the file. */
const oneByte = new TextDecoder("latin1");

async function positionOf(file: Blob, text: string, from: number): Promise<number | undefined> {
  for (let start = from; start < file.size; start += CHUNK_BYTES) {
    const chunk = await file.slice(start, start + CHUNK_BYTES + text.length).arrayBuffer();
    const at = oneByte.decode(chunk).indexOf(text);
    if (at >= 0) return start + at;
  }
}

/**
 * A downloaded notebook's text with its files' contents emptied, and those contents, still in base64.
 * No string can be longer than 512 MB, so a large notebook cannot be read in one piece.
 */
export async function liftFiles(file: Blob): Promise<{ text: string; contents: Blob[] }> {
  const rest: Blob[] = [];
  const contents: Blob[] = [];
  let kept = 0;
  for (let at = await positionOf(file, FILES_START, 0); at !== undefined;) {
    const key = await positionOf(file, CONTENT_START, at);
    if (key === undefined) break;
    const start = key + CONTENT_START.length;
    at = await positionOf(file, '"', start);
    rest.push(file.slice(kept, start));
    kept = at ?? file.size;
    contents.push(file.slice(start, kept));
  }
  return { text: await new Blob([...rest, file.slice(kept)]).text(), contents };
}
