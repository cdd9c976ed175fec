import { z } from "zod";
import { forecastFields } from "../../forecast/schema";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell } from "./kind";

const schema = cellSchemaOf("forecast", forecastFields);

const scores = z.record(z.string(), z.number().nullable());
const numbers = z.array(z.number());
const interval = { lower: numbers, upper: numbers };
const compared = { metrics: scores, baseline: scores };
const horizons = z.array(z.object({ horizon: z.int(), ...compared }));
const reportSchema = z.object({
  horizon: z.int(),
  level: z.number(),
  periods: numbers,
  ...compared,
  horizons,
  series: z.array(
    z.object({
      name: z.string(),
      description: z.string(),
      axis: z.object({ type: z.string(), unit: z.string(), step: z.number(), start: z.number() }),
      periods: numbers,
      length: z.int(),
      history: z.object({
        start: z.int(),
        values: numbers,
        fitted: z.array(z.number().nullable()),
        filled: numbers,
      }),
      forecast: z.object({ mean: numbers, ...interval }),
      bands: z.array(z.object({ level: z.number(), ...interval })),
      inSample: scores,
      backtest: z
        .object({
          ...compared,
          horizons: horizons.optional(),
          forecasts: z.array(z.object({ start: z.int(), mean: numbers, ...interval })),
        })
        .optional(),
      notes: z.array(z.string()),
    }),
  ),
  failures: z.array(z.object({ series: z.string(), error: z.string() })),
  notes: z.array(z.string()),
});

export const forecast = defineCell({
  label: "Forecast",
  help: "Forecasts one series or many, with intervals and a back-test.",
  schema,
  inputs: (cell) => [cell.table, cell.future ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    ...(cell.future && { future: renameTable(cell.future, rename) }),
  }),
  checkKept: ({ report }) => void reportSchema.parse(report),
  run: async (cell, context) => (await import("../forecast/run")).runForecastCell(cell, context),
});

export type ForecastCell = z.output<typeof schema>;
