/** A multiple of three, so that the chunks' codes join without padding between them. */
const CHUNK_BYTES = 3 * 2 ** 18;
const CHARACTERS_PER_CALL = 8192;

export async function toBase64(file: Blob): Promise<Blob> {
  const chunks: Blob[] = [];
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
    let binary = "";
    for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL) {
      binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_PER_CALL));
    }
    chunks.push(new Blob([btoa(binary)]));
  }
  return new Blob(chunks);
}

/** Undefined if the text is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    return undefined;
  }
}

/** The same, in chunks. */
export async function fromBase64Blob(codes: Blob): Promise<Blob | undefined> {
  const chunks: Blob[] = [];
  const size = (CHUNK_BYTES / 3) * 4;
  for (let start = 0; start < codes.size; start += size) {
    const bytes = fromBase64(await codes.slice(start, start + size).text());
    if (!bytes) return undefined;
    chunks.push(new Blob([bytes]));
  }
  return new Blob(chunks);
}
