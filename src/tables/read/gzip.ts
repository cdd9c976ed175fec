import { Gunzip } from "fflate";
import { InputError } from "../../runtime/errors";
import { damaged } from "./limits";
import type { LoadControl } from "./options";

export const MAX_UNPACKED_MB = 2000;
/** Deflate expands at most about a thousandfold, so no step overshoots the limit by much. */
const STEP_BYTES = 1 << 16;
const BLOB_BYTES = 16 << 20;

export const tooLargeUnpacked = (fileName: string, mostMb = MAX_UNPACKED_MB) =>
  new InputError(
    `"${fileName}" unpacks to more than ${mostMb} MB, which is the limit. Unpack it yourself, or use a part of it.`,
  );

/** Gathers into blobs, which a browser may keep on disk. */
function collector(fileName: string, mostMb: number) {
  const blobs: Blob[] = [];
  let [pending, size] = [[] as BlobPart[], 0];
  return {
    add(bytes: Uint8Array) {
      size += bytes.length;
      if (size > mostMb * 1e6) throw tooLargeUnpacked(fileName, mostMb);
      pending.push(bytes as Uint8Array<ArrayBuffer>);
      if (size < (blobs.length + 1) * BLOB_BYTES) return;
      blobs.push(new Blob(pending));
      pending = [];
    },
    blob: () => new Blob([...blobs, ...pending]),
  };
}

export async function gunzip(
  file: Blob,
  fileName: string,
  { signal, onProgress }: LoadControl,
  mostMb = MAX_UNPACKED_MB,
): Promise<Blob> {
  async function step(at: number) {
    signal?.throwIfAborted();
    onProgress?.(at / file.size);
    return new Uint8Array(await file.slice(at, at + STEP_BYTES).arrayBuffer());
  }

  /** The platform's decoder tests the checksum, which fflate does not. */
  async function checked() {
    const output = collector(fileName, mostMb);
    let at = 0;
    const packed = new ReadableStream<BufferSource>({
      async pull(stream) {
        if (at >= file.size) return stream.close();
        stream.enqueue(await step(at));
        at += STEP_BYTES;
      },
    });
    const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
    try {
      for (let next; !(next = await reader.read()).done;) output.add(next.value);
    } finally {
      reader.cancel().catch(() => {});
    }
    return output.blob();
  }

  /** Browsers refuse archives that were joined end to end, as bgzip and log shippers write them. */
  async function joined(cause: unknown) {
    const output = collector(fileName, mostMb);
    const stream = new Gunzip((bytes) => output.add(bytes));
    let members = 1;
    stream.onmember = () => members++;
    for (let at = 0; at < file.size; at += STEP_BYTES)
      stream.push(await step(at), at + STEP_BYTES >= file.size);
    if (members === 1) throw cause;
    return output.blob();
  }

  try {
    return await checked().catch((error) =>
      error instanceof InputError ? Promise.reject(error) : joined(error),
    );
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof InputError ? error : damaged(fileName, "a gzip archive", error);
  }
}
