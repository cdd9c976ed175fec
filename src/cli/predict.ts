import path from "node:path";
import { openModel } from "../nets/export/open-model";
import { predictTable, STEPS_NOTE, stepsNeeded } from "../notebook/predict-table";
import { loadOrigin } from "../notebook/reading/origin";
import type { ApplyOptions } from "../runtime/apply";
import { InputError } from "../runtime/errors";
import { FORECASTER_FORMAT } from "../runtime/forecast/file";
import { readForecasterFile } from "../runtime/forecast/read-file";
import type { ReadOptions } from "../tables/read/options";
import { openEngines } from "./engines";
import { openFile, print } from "./files";
import { forecastTable } from "./forecast";

async function openPredictor(file: Blob) {
  const ends = await new Blob([file.slice(0, 1000), file.slice(-1000)]).text();
  return ends.includes(`"${FORECASTER_FORMAT}"`) ? readForecasterFile(await file.text()) : openModel(file);
}

export async function predict(
  modelFile: string,
  file: string,
  options: ReadOptions,
  { interval, explain, forSpreadsheet }: ApplyOptions & { forSpreadsheet: boolean },
) {
  const model = await openPredictor(await openFile(modelFile));
  if (explain && model.format === FORECASTER_FORMAT)
    throw new InputError("--explain is for models that read columns, and this is a forecaster.");
  const content = await openFile(file);
  const engines = await openEngines();
  const origin = await loadOrigin(engines.tables, "file", content, path.basename(file), options);
  const source = { table: origin.table, origin };
  const lacking = model.format !== FORECASTER_FORMAT && stepsNeeded(model, origin.table);
  if (lacking) throw new InputError(lacking);
  const { table, notes, reread } =
    model.format === FORECASTER_FORMAT
      ? await forecastTable(engines.tables, model, source)
      : await predictTable(engines, model, source, { name: "predictions", interval, explain });
  const csv = await engines.tables.write(table.name, "csv", { forSpreadsheet });
  for await (const chunk of csv.stream()) await print(chunk);
  // What the reader guessed of a column no longer holds once that is read as in training.
  const standing = origin.report.notes.filter((note) => !reread.some((name) => note.includes(`"${name}"`)));
  if (model.reading?.sources) standing.unshift(STEPS_NOTE);
  for (const note of [...standing, ...notes]) console.error(`Note: ${note}`);
}
