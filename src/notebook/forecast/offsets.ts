import { parseTimes } from "../../forecast/series/read-times";
import type { NumericColumn, TextColumn } from "../../runtime/column";
import type { TableEngine } from "../../tables/types";
import type { Source } from "../reading/as-trained";
import { filesBehind, type FileOrigin } from "../reading/origin";

type Written = ReturnType<typeof parseTimes>;

const readAgain = new WeakMap<FileOrigin, Promise<Map<string, Written>>>();
let scratchTables = 0;

/** A file's columns of times that had offsets, by name. */
async function writtenTimes(tables: TableEngine, { file, fileName, options, report }: FileOrigin) {
  const readings = report.readings ?? (report.format.startsWith("json") ? report.columns : []);
  const zoned = readings.filter(
    (column) => column.type === "timestamp" && (!("offsets" in column) || column.offsets),
  );
  const found = new Map<string, Written>();
  if (zoned.length === 0) return found;
  // No cell can have such a name.
  const scratch = `(as written ${++scratchTables})`;
  const asText = Object.fromEntries(zoned.map(({ name }) => [name, "text" as const]));
  try {
    await tables.load(scratch, file, fileName, { ...options, types: { ...options.types, ...asText } });
    for (const { name } of zoned)
      found.set(
        name,
        parseTimes((await tables.column(scratch, name)) as TextColumn, report.detected.dateOrder),
      );
  } finally {
    await tables.drop(scratch);
  }
  return found;
}

function cachedTimes(tables: TableEngine, file: FileOrigin) {
  if (!readAgain.has(file)) readAgain.set(file, writtenTimes(tables, file));
  return readAgain.get(file)!.catch((error: unknown) => {
    readAgain.delete(file);
    throw error;
  });
}

/**
 * A table holds its times in UTC, where a sale in the evening may fall on the next day. This gives the minutes that each
 * row's time was ahead of UTC in its file, provided that no step has changed the times since.
 */
export async function offsetsOf(tables: TableEngine, { table, origin }: Source, time?: string) {
  if (!table.columns.some(({ name, type }) => name === time && type === "timestamp")) return undefined;
  for (const file of filesBehind(origin)) {
    const columns = await cachedTimes(tables, file);
    if (file === origin) return columns.get(time!)?.offsets;
    for (const { values, offsets } of columns.values()) {
      if (!offsets) continue;
      const offsetAt = new Map(Array.from(values, (moment, row) => [moment, offsets[row]]));
      const moments = ((await tables.column(table.name, time!)) as NumericColumn).values.map(Math.floor);
      if (moments.every((moment) => offsetAt.has(moment) || Number.isNaN(moment)))
        return Int16Array.from(moments, (moment) => offsetAt.get(moment) ?? 0);
    }
  }
}
