import type { z } from "zod";
import { forecastFields } from "../../forecast/schema";
import { checkForecast } from "../check-stored";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell, type ProfiledOutput } from "./kind";

const schema = cellSchemaOf("forecast", forecastFields);

export const forecast = defineCell({
  label: "Forecast",
  help: "Forecasts one series or many, with intervals and a back-test.",
  schema,
  gives: () => "predictions",
  inputs: (cell) => [cell.table, cell.future ?? "", cell.events ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    ...(cell.future && { future: renameTable(cell.future, rename) }),
    ...(cell.events && { events: renameTable(cell.events, rename) }),
  }),
  checkStored: checkForecast,
  run: async (cell, context): Promise<ProfiledOutput> =>
    (await import("../forecast/run")).runForecastCell(cell, context),
});

export type ForecastCell = z.output<typeof schema>;
