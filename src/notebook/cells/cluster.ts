import { z } from "zod";
import { clusterSettings } from "../../models/cluster/settings";
import { renameTable } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type CellOutput } from "./kind";

const schema = cellSchemaOf("cluster", {
  table: z.string().default("").describe("The rows to group."),
  ...clusterSettings.shape,
});

export type ClusterCell = z.output<typeof schema>;

export const cluster = defineCell({
  label: "Cluster",
  help: "Finds segments of similar rows, maps them, and says what sets each apart.",
  schema,
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  async run(cell, context): Promise<CellOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    return (await import("../run-cluster")).runClusterCell(cell, context);
  },
});
