import type { ApplyOptions, GraphInput } from "../runtime/apply";
import { InputError } from "../runtime/errors";
import type { ModelFile } from "../runtime/format";
import type { Graph } from "../runtime/graph/graph";
import type { TableName } from "../tables/types";
import type { RunContext } from "./cells/kind";
import { storeRanked } from "./rank-table";

export function graphOf({ output }: RunContext, name: string): Graph {
  const graph = output(name)?.graph;
  if (!graph) throw new InputError(`"${name}" is not a graph. Choose a graph cell.`);
  return graph;
}

/** The first two columns of a table, as the ids of pairs of nodes. */
export async function pairsIn(context: RunContext, name: TableName): Promise<GraphInput["pairs"]> {
  const table = context.table(name);
  if (table.columns.length < 2)
    throw new InputError(`"${name}" needs two columns: the ids of each pair's source and target.`);
  const [source, target] = table.columns
    .slice(0, 2)
    .map((column) => context.tables.column(table.name, column.name));
  return [await source, await target];
}

/** Stores a graph net's predictions, or one layer's activations. */
export async function predictGraph(
  { tables, predict }: RunContext,
  model: ModelFile,
  input: GraphInput,
  name: TableName,
  { layer, interval, rank }: ApplyOptions & { rank?: string } = {},
) {
  const { predictOnGraph } = await import("../models/gnn/predict");
  const { columns, notes } = await predictOnGraph(model, input.graph, (graph) =>
    predict(model, { ...input, graph }, { layer, interval }),
  );
  return { table: await storeRanked(tables, { name, rank }, columns), notes };
}
