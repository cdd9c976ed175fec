import { z } from "zod";
import { AGGREGATES, type AggregateName } from "../charts/aggregates";
import { chartKinds, drawChart, type ChartName } from "../charts/registry";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell } from "./kind";

export const chart = defineCell({
  label: "Chart",
  help: "A plot of a table's columns.",
  schema: cellSchemaOf("chart", {
    table: z.string().default(""),
    chart: z.enum(Object.keys(chartKinds) as ChartName[]).default("scatter"),
    /** For these three, left out means a column that suits, and empty means none. */
    x: z.string().optional(),
    y: z.string().optional(),
    color: z.string().optional(),
    aggregate: z.enum(Object.keys(AGGREGATES) as AggregateName[]).default("mean"),
    /** Roughly: edges are kept round. */
    bins: z.int().min(1).max(200).optional(),
    seed: z.int().default(1),
  }),
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  async run(cell, context) {
    if (!cell.table) return { todo: "Choose a table." };
    return drawChart(context.tables, context.table(cell.table), cell);
  },
});

export type ChartCell = z.output<typeof chart.schema>;
