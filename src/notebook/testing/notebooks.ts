import { createFitService } from "../../models/service";
import { applyModel } from "../../runtime/apply";
import { testEngine } from "../../tables/testing/engine";
import { NOTEBOOK_FORMAT, parseNotebook } from "../file";
import { runAll } from "../run-all";

export const testEngines = async () => ({
  tables: await testEngine(),
  predict: async (model, input, options) => applyModel(model, input, options),
  math: async (job) => (await import("../../math/run")).runMath(job),
  graph: async (job) => (await import("../../graphs/run")).runGraph(job),
  cluster: async (job) => (await import("../../models/cluster/run")).runClusters(job),
});

export function notebookOf(cells, files = {}) {
  const notebook = parseNotebook(JSON.stringify({ format: NOTEBOOK_FORMAT, version: 1, cells }));
  return {
    ...notebook,
    files: new Map(Object.entries(files).map(([name, text]) => [name, new Blob([text])])),
  };
}

export const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((values) => values.join(",")).join("\n");

/** Runs a notebook, training included, and gives each cell's result by its name. */
export async function runNotebook(notebook) {
  const engines = await testEngines();
  const fit = (job) =>
    createFitService({ gpu: async () => "none" }).fit(job, (name) => engines.tables.column(job.table, name));
  const results = await runAll(notebook, engines, fit);
  return Object.fromEntries(results.map((result) => [result.cell.name, result]));
}

/** Trains a model cell on rows or CSV text. Throws what the cell would show, unless a model came of it. */
export async function trainOn(data, cell) {
  const { table, fit } = await runNotebook(
    notebookOf(
      [
        { name: "table", kind: "data", file: "table.csv" },
        { name: "fit", kind: "model", table: "table", ...cell },
      ],
      { "table.csv": typeof data === "string" ? data : csvOf(data) },
    ),
  );
  if (!fit.trained) throw new Error(table.error ?? fit.error);
  return fit.trained;
}
