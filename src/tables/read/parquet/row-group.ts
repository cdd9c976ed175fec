import { gunzipSync } from "fflate";
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetRead,
  type ParquetParsers,
  parquetSchema,
  type RowGroup,
} from "hyparquet";
import { compressors as decoders, decompressLz4Raw } from "hyparquet-compressors";
import { sum } from "../../../numeric/summary";
import { checkPages } from "./check-pages";
import { decompressZstd } from "./zstd";

// The package's gzip, Snappy and Zstandard decoders trust their input. These check it; Snappy falls to hyparquet's own.
const compressors = {
  ...decoders,
  GZIP: (input: Uint8Array, length: number) => gunzipSync(input, { out: new Uint8Array(length) }),
  SNAPPY: undefined,
  ZSTD: decompressZstd,
  // The package's decoder fails on an empty page, such as the dictionary of a column with no values.
  LZ4_RAW: (input: Uint8Array, length: number) =>
    length > 0 ? decompressLz4Raw(input, length) : new Uint8Array(0),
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

/** A row group is decoded whole. Each item of a list counts as a value. */
export function valuesIn({ num_rows, columns }: RowGroup, width: number): number {
  return Math.max(
    Number(num_rows) * width,
    sum(columns.map(({ meta_data }) => Number(meta_data!.num_values))),
  );
}

/** The values of each top-level field in one row group. */
export async function readGroup(
  source: { file: AsyncBuffer; metadata: FileMetaData; parsers: Partial<ParquetParsers> },
  group: RowGroup,
  rowStart: number,
): Promise<Map<string, unknown[]>> {
  const schema = parquetSchema(source.metadata);
  for (const { meta_data: chunk } of group.columns) {
    if (chunk!.num_values < group.num_rows) throw new Error("A column lacks rows");
    await checkPages(source.file, chunk!, schema, compressors);
  }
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
