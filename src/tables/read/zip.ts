import { InputError } from "../../runtime/errors";
import { gunzip } from "./gzip";
import { damaged } from "./limits";
import type { LoadControl } from "./options";

export interface ZipEntry {
  /** The entry's path, including its folders. */
  name: string;
  /** Unpacked, as the archive states it. `unpack` gives no more. */
  size: number;
  unpack(control?: LoadControl): Promise<Blob>;
}

const WHAT = "a workbook or zip archive";
const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
/** The closing record and its longest comment, after the locator of Zip64. */
const TAIL_BYTES = 20 + 22 + 65_535;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);

export const isZip = async (file: Blob) => (await file.slice(0, 4).text()) === "PK\x03\x04";

async function fieldsAt(file: Blob, start: number, length: number) {
  if (start + length > file.size) throw new Error("An offset is out of range");
  const view = new DataView(await file.slice(start, start + length).arrayBuffer());
  return {
    length,
    bytes: (at: number, count: number) => new Uint8Array(view.buffer, at, count),
    u16: (at: number) => view.getUint16(at, true),
    u32: (at: number) => view.getUint32(at, true),
    u64: (at: number) => Number(view.getBigUint64(at, true)),
  };
}

type Fields = Awaited<ReturnType<typeof fieldsAt>>;

async function centralDirectory(file: Blob): Promise<Fields> {
  const tail = await fieldsAt(file, Math.max(0, file.size - TAIL_BYTES), Math.min(file.size, TAIL_BYTES));
  let end = tail.length - 22;
  while (tail.u32(end) !== SIGNATURE.end) end--;
  if (end < 20 || tail.u32(end - 20) !== SIGNATURE.zip64Locator)
    return fieldsAt(file, tail.u32(end + 16), tail.u32(end + 12));
  const zip64 = await fieldsAt(file, tail.u64(end - 12), 56);
  return fieldsAt(file, zip64.u64(48), zip64.u64(40));
}

/** The unpacked size, the packed size and the offset. Those that need 64 bits are in an extra field. */
function extentsOf({ u16, u32, u64 }: Fields, entry: number): number[] {
  const values = [24, 20, 42].map((at) => u32(entry + at));
  if (!values.includes(IN_ZIP64)) return values;
  let extra = entry + 46 + u16(entry + 28);
  while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
  let wide = 0;
  return values.map((value) => (value === IN_ZIP64 ? u64(extra + 4 + 8 * wide++) : value));
}

function nameOf(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  // An old archive does not say which code page its names are in. This one at least keeps them apart.
  return (name.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : name).replaceAll("\\", "/");
}

function entryAt(file: Blob, fileName: string, directory: Fields, at: number): ZipEntry {
  const { u16, u32, bytes } = directory;
  if (u32(at) !== SIGNATURE.entry) throw new Error("The directory is broken");
  const [size, packedSize, offset] = extentsOf(directory, at);
  const method = u16(at + 10);

  async function unpack(control: LoadControl = {}) {
    const isEncrypted = (u16(at + 8) & 1) === 1;
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      throw new InputError(
        `"${fileName}" ${isEncrypted ? "has a password" : "is packed in an unusual way"}. Unpack it yourself, and use the files inside.`,
      );
    }
    try {
      const header = await fieldsAt(file, offset, 30);
      const start = offset + 30 + header.u16(26) + header.u16(28);
      let content = file.slice(start, start + packedSize);
      if (method === DEFLATED && size > 0) {
        // The entry is wrapped as a gzip file, so that `gunzip` unpacks it in steps, holds it to its stated size and
        // tests its checksum.
        const trailer = [bytes(at + 16, 4), Uint32Array.of(size)];
        const gzip = new Blob([GZIP_HEADER, content, ...trailer]);
        content = await gunzip(gzip, fileName, control, (size + 1) / 1e6);
      }
      if (size > 0 && content.size !== size) throw new Error("An entry has another size than it states");
      return content.slice(0, size);
    } catch (error) {
      control.signal?.throwIfAborted();
      throw damaged(fileName, WHAT, error);
    }
  }
  return { name: nameOf(bytes(at + 46, u16(at + 28))), size, unpack };
}

/** Lists an archive from its directory alone, so that a large one is never in memory whole. */
export async function zipEntries(file: Blob, fileName: string): Promise<ZipEntry[]> {
  try {
    const directory = await centralDirectory(file);
    const { u16, length } = directory;
    const entries: ZipEntry[] = [];
    for (let at = 0; at < length; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32))
      entries.push(entryAt(file, fileName, directory, at));
    return entries;
  } catch (error) {
    throw damaged(fileName, WHAT, error);
  }
}
