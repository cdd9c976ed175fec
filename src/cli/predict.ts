import path from "node:path";
import { openModel } from "../nets/export/open-model";
import { predictTable } from "../notebook/predict-table";
import { openEngines } from "./engines";
import { openFile, print } from "./files";

export async function predict(modelFile: string, file: string) {
  const model = await openModel(await openFile(modelFile));
  const content = await openFile(file);
  const engines = await openEngines();
  const source = await engines.tables.load("file", content, path.basename(file));
  const { table, notes } = await predictTable(engines, model, source.table, "predictions");
  for await (const chunk of (await engines.tables.write(table.name, "csv")).stream()) await print(chunk);
  for (const note of [...source.report.notes, ...notes]) console.error(`Note: ${note}`);
}
