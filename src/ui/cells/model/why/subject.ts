import { compactColumnAt, type SampleColumns } from "../../../../models/explain/sample";
import { reasonToLeaveOut } from "../../../../models/features/usable";
import type { Report } from "../../../../models/types";
import { drawRows } from "../../../../models/validation/draw-rows";
import { Random } from "../../../../numeric/random";
import type { Column, Value } from "../../../../runtime/column";
import type { ModelFile } from "../../../../runtime/format";
import type { ColumnProfile, TableInfo } from "../../../../tables/types";
import { tables } from "../../../engine/tables";
import { formatCount } from "../../../format";

const SAMPLE_ROWS = 2000;
const MAX_ID_COLUMNS = 3;

/** A model that is asked about. An imported one has no report, and one that is out of date no table. */
export interface Subject {
  model: ModelFile;
  report?: Report;
  table?: TableInfo;
  profiles?: ColumnProfile[];
}

export type RowValues = Record<string, Value>;

export const NO_TABLE = "The data or settings have changed since training. Train again to see the rows.";

/** The columns that tell rows apart, those of whole numbers first. */
export function idColumnsOf({ table, profiles = [] }: Subject): string[] {
  return profiles
    .filter((column) => table && reasonToLeaveOut(column, table.rowCount)?.startsWith("looks like"))
    .sort((a, b) => Number(a.type === "text") - Number(b.type === "text"))
    .slice(0, MAX_ID_COLUMNS)
    .map(({ name }) => name);
}

export function rowTitle(subject: Subject, row: number, values: RowValues): string {
  const [id] = idColumnsOf(subject);
  return id && values[id] !== null ? `${id} ${values[id]}` : `Row ${formatCount(row + 1)}`;
}

export async function readRow({ name, columns }: TableInfo, row: number): Promise<RowValues> {
  const [values = []] = await tables.rows(name, row, 1);
  return Object.fromEntries(columns.map((column, at) => [column.name, values[at] ?? null]));
}

const samples = new WeakMap<ModelFile, SampleColumns>();

/** The scored rows that the report names. Older reports name none, and get any rows. */
export async function readSample({ model, report }: Subject, table: TableInfo, signal: AbortSignal) {
  if (samples.has(model)) return samples.get(model)!;
  const rows = report?.predictions
    ? Int32Array.from(report.predictions.rows)
    : drawRows(
        new Int32Array(table.rowCount).map((_, row) => row),
        SAMPLE_ROWS,
        new Random(1, "sample"),
      );
  async function read(wanted: { name: string }[]) {
    const columns: Column[] = [];
    for (const { name } of wanted) {
      signal.throwIfAborted();
      columns.push(compactColumnAt(await tables.column(table.name, name), rows));
    }
    return columns;
  }
  const sample = { features: await read(model.features), targets: await read(model.targets) };
  samples.set(model, sample);
  return sample;
}
