import path from "node:path";
import { forecastTable } from "../notebook/forecast/imported";
import { openExported } from "../notebook/forecast/open";
import { predictTable, STEPS_NOTE, stepsNeeded } from "../notebook/predict-table";
import type { Source } from "../notebook/reading/as-trained";
import { loadOrigin } from "../notebook/reading/origin";
import { columnsOfRows } from "../notebook/row-table";
import type { ApplyOptions } from "../runtime/apply";
import { InputError } from "../runtime/errors";
import { FORECASTER_FORMAT, type ForecasterFile } from "../runtime/forecast/file";
import { rowsOf } from "../runtime/forecast/forecast-all";
import type { ReadOptions } from "../tables/read/options";
import { createSmallEngine, NeedsDatabase } from "../tables/small-engine";
import type { TableEngine } from "../tables/types";
import { openTableEngine } from "./database";
import { openEngines } from "./engines";
import { openFile, print } from "./files";

async function storeForecasts(tables: TableEngine, file: ForecasterFile, source: Source) {
  const { forecasts, notes, reread } = await forecastTable(tables, file, source);
  return { table: await tables.store("forecasts", columnsOfRows(forecasts.flatMap(rowsOf))), notes, reread };
}

export async function predict(
  modelFile: string,
  file: string,
  options: ReadOptions,
  { interval, explain, forSpreadsheet }: ApplyOptions & { forSpreadsheet: boolean },
) {
  const model = await openExported(await openFile(modelFile));
  if (explain && model.format === FORECASTER_FORMAT)
    throw new InputError("--explain is for models that read columns, and this is a forecaster.");
  const content = await openFile(file);

  async function predictWith(tables: TableEngine) {
    const engines = await openEngines(tables);
    const origin = await loadOrigin(tables, "file", content, path.basename(file), options);
    const source = { table: origin.table, origin };
    const lacking = model.format !== FORECASTER_FORMAT && stepsNeeded(model, origin.table);
    if (lacking) throw new InputError(lacking);
    const { table, notes, reread } =
      model.format === FORECASTER_FORMAT
        ? await storeForecasts(tables, model, source)
        : await predictTable(engines, model, source, { name: "predictions", interval, explain });
    // The reader's notes on a column are dropped if that column was then read again as in training, since they no
    // longer hold.
    const standing = origin.report.notes.filter((note) => !reread.some((name) => note.includes(`"${name}"`)));
    if (model.reading?.sources) standing.unshift(STEPS_NOTE);
    return { csv: await tables.write(table.name, "csv", { forSpreadsheet }), notes: [...standing, ...notes] };
  }

  const { csv, notes } = await predictWith(createSmallEngine()).catch(async (error: unknown) => {
    if (!(error instanceof NeedsDatabase)) throw error;
    return predictWith(await openTableEngine());
  });
  for await (const chunk of csv.stream()) await print(chunk);
  for (const note of notes) console.error(`Note: ${note}`);
}
