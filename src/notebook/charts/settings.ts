import { z } from "zod";
import { AGGREGATES, type AggregateName } from "./aggregates";

export const CHART_NAMES = ["scatter", "line", "bar", "histogram", "box", "heatmap", "correlation"] as const;
export type ChartName = (typeof CHART_NAMES)[number];

export const PERIODS = ["day", "week", "month", "quarter", "year"] as const;
export type Period = (typeof PERIODS)[number];

export const MAX_CORRELATED = 30;

/** A chart cell's fields. They are apart from the drawing, which loads on demand. */
export const chartSettings = z.object({
  chart: z.enum(CHART_NAMES).default("scatter").describe("The kind of plot."),
  x: z.string().optional().describe("The column along the x axis. Left out: one that suits. Empty: none."),
  y: z.string().optional().describe("The column along the y axis. Left out: one that suits. Empty: none."),
  color: z
    .string()
    .optional()
    .describe("The column that gives the colours. Left out: one that suits. Empty: none."),
  facet: z.string().optional().describe("A column. Each of its values gets a panel, on the same axes."),
  columns: z
    .array(z.string())
    .max(MAX_CORRELATED)
    .optional()
    .describe("The columns of a correlation matrix. Left out: the numbers that vary and are not ids."),
  aggregate: z
    .enum(Object.keys(AGGREGATES) as AggregateName[])
    .default("mean")
    .describe("How the values in a bar, a cell or a line's point become one."),
  bins: z
    .int()
    .min(1)
    .max(200)
    .optional()
    .describe("About how many ranges the numbers are cut into. Their edges are kept round."),
  every: z
    .enum(["auto", ...PERIODS])
    .optional()
    .describe("Gathers the dates of x into calendar periods. `auto` picks one for bars and boxes."),
  sort: z
    .enum(["largest", "smallest", "label"])
    .optional()
    .describe("What comes first among bars, or among boxes by their medians."),
  top: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe("Keeps this many of the largest, or of the smallest if they come first."),
  stacked: z
    .boolean()
    .optional()
    .describe("Whether a bar's colours are stacked or side by side. Left out: counts and sums are stacked."),
  logX: z.boolean().optional().describe("A logarithmic x axis. What is not above zero is left out."),
  logY: z.boolean().optional().describe("A logarithmic y axis. What is not above zero is left out."),
  trend: z.boolean().optional().describe("Adds a least-squares line for each colour and panel."),
  title: z.string().optional().describe("The heading above the plot."),
  xTitle: z.string().optional().describe("The name of the x axis. Left out: from the column."),
  yTitle: z.string().optional().describe("The name of the y axis. Left out: from the column."),
  colorTitle: z.string().optional().describe("The name of the legend."),
  seed: z.int().default(1).describe("Fixes the random choice of rows that a large scatter shows."),
});

export type ChartSettings = z.output<typeof chartSettings>;
