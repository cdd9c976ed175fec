import { z } from "zod";
import { FORECASTER_FORMAT, MAX_STEPS_AHEAD } from "../../runtime/forecast/file";
import type { SeriesForecast } from "../../runtime/forecast/forecast-all";
import { openExported } from "../forecast/open";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

const schema = cellSchemaOf("imported", {
  file: z.string().describe("The name of the file to read."),
  table: z.string().optional().describe("For a forecaster: a table of newer history."),
  horizon: z
    .int()
    .min(1)
    .max(MAX_STEPS_AHEAD)
    .optional()
    .describe("For a forecaster: the steps to forecast. Left out, as many as it was exported with."),
});

export interface ImportedOutput extends CellOutput {
  /** What an imported forecaster forecast. */
  forecasts?: SeriesForecast[];
}

export const imported = defineCell({
  label: "Imported model",
  help: "A model from an exported file. A forecaster yields its forecasts.",
  schema,
  gives: () => "model",
  files: (cell) => [cell.file],
  inputs: (cell) => [cell.table ?? ""],
  rename: (cell, rename) => ({ ...cell, table: cell.table && renameTable(cell.table, rename) }),
  async run(cell, context): Promise<ImportedOutput> {
    const model = await openExported(context.file(cell.file));
    if (model.format !== FORECASTER_FORMAT) return { model };
    return (await import("../forecast/imported")).runImportedForecaster(cell, model, context);
  },
});

export type ImportedCell = z.output<typeof schema>;
