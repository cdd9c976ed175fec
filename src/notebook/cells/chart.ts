import { z } from "zod";
import { AGGREGATES, type AggregateName } from "../charts/aggregates";
import { chartKinds, drawChart, type ChartName } from "../charts/registry";
import { renameTable } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell } from "./kind";

export const chart = defineCell({
  label: "Chart",
  help: "A plot of a table's columns.",
  schema: cellSchemaOf("chart", {
    table: z.string().default("").describe("The table to draw."),
    chart: z
      .enum(Object.keys(chartKinds) as ChartName[])
      .default("scatter")
      .describe("The kind of plot."),
    x: z.string().optional().describe("A column. Left out: one that suits. Empty: none."),
    y: z.string().optional().describe("As for x."),
    color: z.string().optional().describe("As for x."),
    aggregate: z
      .enum(Object.keys(AGGREGATES) as AggregateName[])
      .default("mean")
      .describe("How the values in a bar, a cell or a line's point become one."),
    bins: z.int().min(1).max(200).optional().describe("Roughly, as edges are kept round."),
    seed: z.int().default(1).describe("Of the rows that a large scatter shows."),
  }),
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  async run(cell, context) {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    return drawChart(context.tables, context.table(cell.table), cell);
  },
});

export type ChartCell = z.output<typeof chart.schema>;
