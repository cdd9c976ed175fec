import { parquetMetadataAsync, parquetSchema } from "hyparquet";
import { sum } from "../../../numeric/summary";
import type { ColumnType } from "../../../runtime/column";
import { InputError, messageOf } from "../../../runtime/errors";
import { MICROS_A_DAY } from "../../../runtime/reading/dates";
import { pause, type Reading } from "../batch";
import { checkWidth, damaged, MAX_VALUES, MAX_VALUES_TEXT } from "../limits";
import { cleanName, uniqueNames } from "../names";
import type { LoadControl, ReadOptions } from "../options";
import { pack, type Stored } from "../pack";
import { absentTypeNotes, givenType, Retyper } from "../retype";
import { leavesOf, Nanos } from "./leaves";
import { asyncBuffer, readGroup, valuesIn } from "./row-group";

const VALUES_A_BATCH = 500_000;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const parsers = {
  timestampFromNanoseconds: (nanos: bigint) => new Nanos(nanos),
  dateFromDays: (days: number) => textOf(days, "date"),
  stringFromBytes: (bytes: Uint8Array) => bytes && utf8.decode(bytes),
};

function textOf(value: NonNullable<Stored>, type: ColumnType): string {
  if (type === "date") return new Date((Number(value) * MICROS_A_DAY) / 1000).toJSON()?.slice(0, -14) ?? "";
  if (type !== "timestamp") return String(value);
  const micros = ((BigInt(value) % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const second = new Date(Number((BigInt(value) - micros) / 1000n)).toJSON()?.slice(0, -5) ?? "";
  return micros === 0n ? second : `${second}.${String(micros).padStart(6, "0")}`;
}

async function* batches(blob: Blob, fileName: string, options: ReadOptions, control: LoadControl): Reading {
  const file = asyncBuffer(blob);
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

  const groups = metadata.row_groups.filter((group) => group.num_rows !== 0n);
  const counts = groups.map((group) => Number(group.num_rows));
  const total = sum(counts);
  if (total !== Number(metadata.num_rows) || columns.length === 0) throw new Error("The row counts disagree");
  if (groups.some((group) => valuesIn(group, columns.length) > MAX_VALUES)) {
    throw new InputError(
      `A row group of "${fileName}" has more than ${MAX_VALUES_TEXT} values, which is the limit. Export it with smaller row groups.`,
    );
  }
  if (total === 0) yield { rowCount: 0, columns: columns.map(({ packed }) => packed([])) };
  const step = Math.ceil(VALUES_A_BATCH / columns.length);
  let done = 0;
  for (const [index, count] of counts.entries()) {
    const fields = await readGroup({ file, metadata, parsers }, groups[index], done);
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
