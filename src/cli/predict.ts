import path from "node:path";
import { openModel } from "../nets/export/open-model";
import { predictTable } from "../notebook/predict-table";
import { FORECASTER_FORMAT } from "../runtime/forecast/file";
import { loadForecaster } from "../runtime/forecast/forecaster";
import { openEngines } from "./engines";
import { openFile, print } from "./files";
import { forecastTable } from "./forecast";

async function openPredictor(file: Blob) {
  const ends = await new Blob([file.slice(0, 1000), file.slice(-1000)]).text();
  return ends.includes(`"${FORECASTER_FORMAT}"`) ? loadForecaster(await file.text()) : openModel(file);
}

export async function predict(modelFile: string, file: string) {
  const model = await openPredictor(await openFile(modelFile));
  const content = await openFile(file);
  const engines = await openEngines();
  const source = await engines.tables.load("file", content, path.basename(file));
  const { table, notes } =
    "forecast" in model
      ? await forecastTable(engines.tables, model, source.table)
      : await predictTable(engines, model, source.table, "predictions");
  for await (const chunk of (await engines.tables.write(table.name, "csv")).stream()) await print(chunk);
  for (const note of [...source.report.notes, ...notes]) console.error(`Note: ${note}`);
}
