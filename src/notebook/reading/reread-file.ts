import type { Column } from "../../runtime/column";
import { DAY } from "../../runtime/forecast/times";
import { readColumns } from "../../runtime/reading/conform";
import type { ColumnReading } from "../../runtime/reading/format";
import type { TableEngine } from "../../tables/types";
import type { FileOrigin } from "./origin";

/** In a table, an integer has no fraction and a date no time. */
function storable(column: Column): Column {
  if (column.type === "integer" && column.values.some((value) => value % 1 || Math.abs(value) > 2 ** 53))
    return { ...column, type: "number" };
  if (column.type === "date" && column.values.some((value) => value % DAY))
    return { ...column, type: "timestamp" };
  return column;
}

function canRead(wanted: ColumnReading, text: Column): boolean {
  try {
    readColumns([wanted], [text]);
    return true;
  } catch {
    return false;
  }
}

/**
 * Stores a file's table as `name`, with the `wanted` columns read from their text by the runtime, and gives the notes.
 * With `lenient`, a column that has no value of the wanted kind stays as it was, for nothing may need it.
 */
export async function rereadFile(
  tables: TableEngine,
  { file, fileName, options, table }: FileOrigin,
  wanted: ColumnReading[],
  name: string,
  lenient: boolean,
): Promise<string[]> {
  const asText = Object.fromEntries(wanted.map((column) => [column.name, "text" as const]));
  await tables.load(name, file, fileName, {
    ...options,
    types: { ...options.types, ...asText },
    missing: [],
  });
  const texts = await Promise.all(wanted.map((column) => tables.column(name, column.name)));
  const readable = wanted.map((column, at) => !lenient || canRead(column, texts[at]));
  const read = readColumns(
    wanted.filter((_, at) => readable[at]),
    texts.filter((_, at) => readable[at]),
  );
  const columns = read.map(({ column }) => storable(column));
  await tables.store(name, columns, table.name, { inPlace: true });
  return read.flatMap(({ notes }) => notes);
}
