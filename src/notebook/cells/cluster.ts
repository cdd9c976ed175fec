import { z } from "zod";
import { clusterSettings } from "../../models/cluster/settings";
import type { ClusterPlan, ClusterReport } from "../../models/cluster/types";
import { renameTable } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type ProfiledOutput } from "./kind";

const schema = cellSchemaOf("cluster", {
  table: z.string().default("").describe("The rows to group."),
  ...clusterSettings.shape,
});

export type ClusterCell = z.output<typeof schema>;

export interface ClusterOutput extends ProfiledOutput {
  clusterPlan?: ClusterPlan;
  clustering?: ClusterReport;
}

export const cluster = defineCell({
  label: "Cluster",
  help: "Finds segments of similar rows, maps them, and says what sets each apart.",
  schema,
  gives: () => "other",
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  async run(cell, context): Promise<ClusterOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    return (await import("../run-cluster")).runClusterCell(cell, context);
  },
});
