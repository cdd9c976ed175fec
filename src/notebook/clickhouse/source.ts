import { quotedList } from "../../runtime/errors";
import type { ClickHouseCell } from "../cells/clickhouse";
import type { Cell } from "../cells/registry";
import { dependencyGraph, withDependents } from "../dependencies";
import { cellOf, sameName } from "../names";

export interface RemoteSource {
  cell: ClickHouseCell;
  /** Why the model cannot be scored on its rows. */
  problem?: string;
}

/** The ClickHouse cell that a model cell learns from, directly or not. */
export function remoteSourceOf(cells: Cell[], modelId: string): RemoteSource | undefined {
  const model = cells.find(({ id }) => id === modelId);
  const remotes = cells.filter((cell) => cell.kind === "clickhouse");
  if (model?.kind !== "model" || remotes.length === 0) return undefined;
  const table = cells.find(({ name }) => sameName(name, cellOf(model.table)));
  if (table?.kind === "clickhouse") return { cell: table };
  const graph = dependencyGraph(cells);
  const leadsToTable = ({ id }: Cell) => withDependents(graph, id).has(table?.id ?? "");
  const cell = remotes.find(leadsToTable);
  if (!cell) return undefined;
  const after = withDependents(graph, cell.id);
  const between = graph.order.filter((each) => each !== cell && after.has(each.id) && leadsToTable(each));
  const names = quotedList(between.map(({ name }) => name));
  return {
    cell,
    problem: `This model cannot be scored in ClickHouse. Its rows pass through ${names} in this tab, and ClickHouse would score them without that work. Do the same in the query of "${cell.name}", and train on "${cell.name}" itself.`,
  };
}
