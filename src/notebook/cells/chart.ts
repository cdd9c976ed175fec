import { z } from "zod";
import type { ChartData } from "../charts/data";
import { chartSettings } from "../charts/settings";
import { renameTable } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type CellOutput } from "./kind";

export interface ChartOutput extends CellOutput {
  chart?: ChartData;
}

export const chart = defineCell({
  label: "Chart",
  help: "A plot of a table's columns.",
  schema: cellSchemaOf("chart", {
    table: z.string().default("").describe("The table to draw."),
    ...chartSettings.shape,
  }),
  gives: () => "other",
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  async run(cell, context): Promise<ChartOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const { drawChart } = await import("../charts/registry");
    return drawChart(context.tables, context.table(cell.table), cell);
  },
});

export type ChartCell = z.output<typeof chart.schema>;
