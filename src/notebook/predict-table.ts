import type { ModelFile } from "../runtime/format";
import { requireNames, respeltNotes } from "../runtime/reading/names";
import type { TableInfo, TableName } from "../tables/types";
import type { RunContext } from "./cells/kind";
import { withAliases, withTableAsTrained, type Source } from "./reading/as-trained";

interface Request {
  name: TableName;
  layer?: string;
  /** The table's name for each of the model's columns that it calls otherwise. */
  columns?: Record<string, string>;
}

/** Stores `source` with the model's predictions after its columns. */
export async function predictTable(
  { tables, predict }: Pick<RunContext, "tables" | "predict">,
  model: ModelFile,
  source: Source,
  { name, layer, columns: renamed = {} }: Request,
): Promise<{ table: TableInfo; notes: string[]; reread: string[] }> {
  const aliases = new Map(Object.entries(renamed));
  const wanted = model.features.map((feature) => feature.name);
  const present = source.table.columns.map((column) => column.name);
  const names = requireNames(withAliases(wanted, aliases, present), present);
  return withTableAsTrained(tables, source, { reading: model.reading, aliases }, async (read) => {
    const inputs = await Promise.all(names.map((column) => tables.column(read.name, column)));
    const { columns, notes } = await predict(model, inputs, layer);
    return {
      table: await tables.store(name, columns, read.name),
      notes: [...respeltNotes(wanted, names), ...read.notes, ...notes],
      reread: read.reread,
    };
  });
}
