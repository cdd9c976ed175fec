import type { AsyncBuffer, ColumnMetaData, Compressors, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import {
  getMaxDefinitionLevel,
  getMaxRepetitionLevel,
  getTreePath,
  isFlatColumn,
} from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";

type Reader = { view: DataView; offset: number };
type Header = ReturnType<typeof parquetHeader>;

/** Writers aim for pages of a megabyte, and only very long values make them larger. */
const MAX_PAGE_BYTES = 1_000_000_000;
/** A run that is a little too long does no harm, and some writers pad the last one. */
const RUN_SLACK = 65_536;

const readerOf = ({ buffer, byteOffset, byteLength }: Uint8Array): Reader => ({
  view: new DataView(buffer, byteOffset, byteLength),
  offset: 0,
});
const bitsFor = (most: number) => 32 - Math.clz32(most);

function checkSizes(most: number, ...sizes: number[]): void {
  if (!sizes.every((size) => Number.isInteger(size) && size >= 0 && size <= most))
    throw new Error("A page has an invalid size");
}

/** Walks `count` run-length encoded values. Five bytes can ask for a run of two thousand million. */
function checkRuns({ view, offset }: Reader, bits: number, count: number): void {
  const reader = { view, offset };
  for (let seen = 0; seen < count && reader.offset < view.byteLength;) {
    const header = readVarInt(reader);
    const isPacked = (header & 1) === 1;
    const length = header >>> 1;
    reader.offset += isPacked ? length * bits : (bits + 7) >> 3;
    seen += isPacked ? length * 8 : length;
    if (seen > count + RUN_SLACK) throw new Error("A run is longer than its page");
  }
}

/** For runs that follow their length in bytes. */
function checkSizedRuns(reader: Reader, bits: number, count: number): void {
  const length = reader.view.getUint32(reader.offset, true);
  reader.offset += 4;
  checkRuns(reader, bits, count);
  reader.offset += length;
}

/** `levelBits` are the widths of the repetition and the definition levels, 0 for those that the column lacks. */
function checkDataPage(
  { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size }: Header,
  bytes: Uint8Array,
  levelBits: number[],
  unpack: (bytes: Uint8Array, size: number) => Uint8Array,
): void {
  const { encoding, num_values: count } = (first ?? second)!;
  const hasRuns = encoding === "RLE" || encoding.endsWith("_DICTIONARY");
  let reader = readerOf(bytes);
  if (second) {
    const lengths = [second.repetition_levels_byte_length, second.definition_levels_byte_length];
    checkSizes(bytes.length, ...lengths);
    checkSizes(count, second.num_nulls);
    for (const [at, length] of lengths.entries()) {
      if (levelBits[at] > 0) checkRuns(reader, levelBits[at], count);
      reader.offset += length;
    }
    if (hasRuns && second.is_compressed && size > reader.offset)
      reader = readerOf(unpack(bytes.subarray(reader.offset), size - reader.offset));
  } else if (hasRuns || levelBits.some(Boolean)) {
    reader = readerOf(unpack(bytes, size));
    for (const bits of levelBits) if (bits > 0) checkSizedRuns(reader, bits, count);
  }
  if (!hasRuns || reader.offset >= reader.view.byteLength) return;
  if (encoding === "RLE") return checkSizedRuns(reader, 1, count);
  const bits = reader.view.getUint8(reader.offset++);
  checkRuns(reader, bits, count);
}

/** The library allocates whatever a page asks for, and can loop for ever on sizes that are absent or negative. */
export async function checkPages(
  file: AsyncBuffer,
  chunk: ColumnMetaData,
  schema: SchemaTree,
  compressors: Compressors,
): Promise<void> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = new Uint8Array(await file.slice(start, start + Number(chunk.total_compressed_size)));
  const path = getTreePath(schema, chunk.path_in_schema);
  const levelBits = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(bitsFor);
  const unpack = (packed: Uint8Array, size: number) => decompressPage(packed, size, chunk.codec, compressors);
  const reader = readerOf(bytes);
  // The library reads a nested column to the end of its bytes, whatever the count says.
  const hasMore = () => !isFlatColumn(path) && reader.offset < bytes.length - 1;
  for (let left = Number(chunk.num_values); left > 0 || hasMore();) {
    const header = parquetHeader(reader);
    checkSizes(bytes.length - reader.offset, header.compressed_page_size);
    checkSizes(MAX_PAGE_BYTES, header.uncompressed_page_size);
    const page = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    if (header.type === "DICTIONARY_PAGE") {
      // An entry takes at least a bit.
      checkSizes(8 * header.uncompressed_page_size, header.dictionary_page_header!.num_values);
      continue;
    }
    const count = (header.data_page_header ?? header.data_page_header_v2)!.num_values;
    checkSizes(left, count);
    checkDataPage(header, page, levelBits, unpack);
    left -= count;
  }
}
