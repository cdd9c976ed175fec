import type { ModelFile } from "../runtime/format";
import { requireFeatures } from "../runtime/coerce";
import type { TableInfo, TableName } from "../tables/types";
import type { RunContext } from "./cells/kind";

/** Stores `source` with the model's predictions after its columns. */
export async function predictTable(
  { tables, predict }: Pick<RunContext, "tables" | "predict">,
  model: ModelFile,
  source: TableInfo,
  name: TableName,
  layer?: string,
): Promise<{ table: TableInfo; notes: string[] }> {
  requireFeatures(
    model.features,
    source.columns.map((column) => column.name),
  );
  const inputs = await Promise.all(model.features.map((feature) => tables.column(source.name, feature.name)));
  const { columns, notes } = await predict(model, inputs, layer);
  return { table: await tables.store(name, columns, source.name), notes };
}
