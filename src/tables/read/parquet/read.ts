import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import type { ColumnType } from "../../../runtime/column";
import { InputError, messageOf } from "../../../runtime/errors";
import { pause, type Reading } from "../batch";
import { MICROS_A_DAY } from "../dates";
import { checkWidth, damaged } from "../limits";
import { cleanName, uniqueNames } from "../names";
import type { LoadControl, ReadOptions } from "../options";
import { pack, type Stored } from "../pack";
import { absentTypeNotes, givenType, Retyper } from "../retype";
import { leavesOf, Nanos } from "./leaves";

/** A row group is decoded whole. */
const MOST_GROUP_VALUES = 100_000_000;
const VALUES_A_BATCH = 500_000;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const parsers = {
  timestampFromNanoseconds: (nanos: bigint) => new Nanos(nanos),
  dateFromDays: (days: number) => textOf(days, "date"),
  stringFromBytes: (bytes: Uint8Array) => bytes && utf8.decode(bytes),
};

function textOf(value: NonNullable<Stored>, type: ColumnType): string {
  if (type !== "date" && type !== "timestamp") return String(value);
  const text =
    new Date(
      type === "date" ? (Number(value) * MICROS_A_DAY) / 1000 : Math.floor(Number(value) / 1000),
    ).toJSON() ?? "";
  return text.slice(0, type === "date" ? -14 : -1);
}

/** The values of each top-level field in one row group. */
async function readGroup(file: AsyncBuffer, metadata: FileMetaData, rowStart: number, rowEnd: number) {
  const fields = new Map<string, unknown[]>();
  await parquetRead({
    ...{ file, metadata, rowStart, rowEnd, compressors, parsers, utf8: false },
    onChunk({ columnName, columnData, rowStart: first }) {
      const values = fields.get(columnName) ?? [];
      fields.set(columnName, values);
      for (let i = 0; i < columnData.length; i++) values[first - rowStart + i] = columnData[i];
    },
  });
  return fields;
}

async function* batches(blob: Blob, fileName: string, options: ReadOptions, control: LoadControl): Reading {
  const file = {
    byteLength: blob.size,
    slice(start: number, end = blob.size) {
      // A damaged file can ask for any range, and NaN would end a Node process.
      if (!(start >= 0 && start <= end)) throw new Error("An offset is out of range");
      return blob.slice(start, end).arrayBuffer();
    },
  };
  const metadata = await parquetMetadataAsync(file);
  const leaves = parquetSchema(metadata).children.flatMap(leavesOf);
  checkWidth(fileName, leaves.length, "Export fewer columns.");
  const { names, note } = uniqueNames(leaves.map(({ path }) => cleanName(path.join("."))));
  const columns = leaves.map(({ path, decoding }, i) => {
    const name = names[i];
    const type = givenType(options, name) ?? decoding.type;
    const retyper = type === decoding.type ? undefined : new Retyper(name, type, options);
    const sqlType = retyper ? undefined : decoding.sqlType;
    function stored(field: unknown): Stored {
      for (let depth = 1; depth < path.length; depth++)
        field = (field as Record<string, unknown> | null)?.[path[depth]];
      const value = field === null || field === undefined ? null : decoding.decode(field);
      return retyper && value !== null && value !== undefined
        ? retyper.read(textOf(value, decoding.type))
        : value;
    }
    return {
      name,
      type,
      field: path[0],
      sqlType,
      retyper,
      decoding,
      packed: (values: unknown[]) => pack(name, sqlType ? "text" : type, values.map(stored)),
    };
  });

  const counts = metadata.row_groups.map((group) => Number(group.num_rows)).filter((count) => count !== 0);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total !== Number(metadata.num_rows) || columns.length === 0) throw new Error("The row counts disagree");
  if (counts.some((count) => count * columns.length > MOST_GROUP_VALUES)) {
    throw new InputError(
      `A row group of "${fileName}" has more than 100 million values, which is the limit. Export it with smaller row groups.`,
    );
  }
  if (total === 0) yield { rowCount: 0, columns: columns.map(({ packed }) => packed([])) };
  const step = Math.ceil(VALUES_A_BATCH / columns.length);
  let done = 0;
  for (const count of counts) {
    const fields = await readGroup(file, metadata, done, done + count);
    if (columns.some(({ field }) => fields.get(field)?.length !== count))
      throw new Error("A column lacks rows");
    for (let start = 0; start < count; start += step) {
      const rowCount = Math.min(step, count - start);
      yield {
        rowCount,
        columns: columns.map(({ field, packed }) => packed(fields.get(field)!.slice(start, start + step))),
      };
      await pause(control, (done += rowCount) / total);
    }
  }
  return {
    format: "parquet",
    detected: {},
    columns: columns.map(({ name, type }) => ({ name, type })),
    casts: columns.flatMap(({ name, sqlType }) => (sqlType ? [{ name, sqlType }] : [])),
    rowsRead: total,
    skipped: [],
    notes: [
      ...(note ? [note] : []),
      ...absentTypeNotes(options, names),
      ...columns.flatMap(({ retyper }) => retyper?.notes() ?? []),
      ...columns.flatMap(({ name, decoding }) => (decoding.loss ? [`"${name}" ${decoding.loss}.`] : [])),
    ],
  };
}

export async function* readParquet(
  file: Blob,
  fileName: string,
  options: ReadOptions,
  control: LoadControl,
): Reading {
  try {
    return yield* batches(file, fileName, options, control);
  } catch (error) {
    control.signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    if (!/unsupported|not supported/.test(messageOf(error))) throw damaged(fileName, "a Parquet file", error);
    throw new InputError(
      `"${fileName}" uses a part of Parquet that cannot be read (${messageOf(error)}). Export it with the usual settings, or as CSV.`,
    );
  }
}
