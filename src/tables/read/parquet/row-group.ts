import { gunzipSync } from "fflate";
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetRead,
  type ParquetParsers,
  type RowGroup,
} from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { compressors as decoders } from "hyparquet-compressors";

// The package's gzip and Snappy decoders trust their input. These two, the latter hyparquet's own, check it.
const compressors = {
  ...decoders,
  GZIP: (input: Uint8Array, length: number) => gunzipSync(input, { out: new Uint8Array(length) }),
  SNAPPY: undefined,
};

export function asyncBuffer(blob: Blob): AsyncBuffer {
  return {
    byteLength: blob.size,
    slice(start, end = blob.size) {
      // A damaged file can ask for any range, and NaN would end a Node process.
      if (!(start >= 0 && start <= end)) throw new Error("An offset is out of range");
      return blob.slice(start, end).arrayBuffer();
    },
  };
}

/** The library can loop for ever on a page whose sizes are absent or negative. */
async function checkPages(file: AsyncBuffer, { columns }: RowGroup): Promise<void> {
  for (const { meta_data: chunk } of columns) {
    const start = Number(chunk!.dictionary_page_offset || chunk!.data_page_offset);
    const view = new DataView(await file.slice(start, start + Number(chunk!.total_compressed_size)));
    let left = Number(chunk!.num_values);
    for (const reader = { view, offset: 0 }; left > 0;) {
      const header = parquetHeader(reader);
      const { data_page_header: first, data_page_header_v2: second } = header;
      const sizes = [header.compressed_page_size, header.uncompressed_page_size];
      if (second)
        sizes.push(
          second.num_nulls,
          second.definition_levels_byte_length,
          second.repetition_levels_byte_length,
        );
      const count = header.type === "DICTIONARY_PAGE" ? 0 : (first ?? second)!.num_values;
      const isSound = [...sizes, count, (left -= count)].every((size) => Number.isInteger(size) && size >= 0);
      if (!isSound) throw new Error("A page header is invalid");
      reader.offset += header.compressed_page_size;
    }
  }
}

/** The values of each top-level field in one row group. */
export async function readGroup(
  source: { file: AsyncBuffer; metadata: FileMetaData; parsers: Partial<ParquetParsers> },
  group: RowGroup,
  rowStart: number,
): Promise<Map<string, unknown[]>> {
  await checkPages(source.file, group);
  const fields = new Map<string, unknown[]>();
  await parquetRead({
    ...source,
    rowStart,
    rowEnd: rowStart + Number(group.num_rows),
    compressors,
    utf8: false,
    onChunk({ columnName, columnData, rowStart: first }) {
      const values = fields.get(columnName) ?? [];
      fields.set(columnName, values);
      for (let i = 0; i < columnData.length; i++) values[first - rowStart + i] = columnData[i];
    },
  });
  return fields;
}
