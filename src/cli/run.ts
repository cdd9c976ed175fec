import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import type { ForecastReport } from "../forecast/types";
import { filesOf, productOf } from "../notebook/cells/registry";
import { refuseCycles } from "../notebook/dependencies";
import { readNotebookFile } from "../notebook/file";
import type { Notebook } from "../notebook/notebook";
import { runAll, type Fit } from "../notebook/run-all";
import { tablesOf } from "../notebook/run-cell";
import { InputError, plural, quotedList } from "../runtime/errors";
import type { TableEngine } from "../tables/types";
import { runInThreads, threadPool } from "./batches";
import { runQueries } from "./clickhouse/run-queries";
import { openEngines } from "./engines";
import { explain, openFile, openInside } from "./files";

/** A file in `--data` comes first, then the notebook's own copy, then one beside the notebook. */
async function withFiles(notebook: Notebook, beside: string, data: string | undefined): Promise<Notebook> {
  const files = new Map<string, Blob>();
  for (const name of new Set(notebook.cells.flatMap(filesOf))) {
    const file =
      (data && (await openInside(data, name))) ||
      (notebook.files.get(name) ?? (await openInside(beside, name)));
    if (!file) {
      throw new InputError(
        `The notebook needs "${name}", which is not in "${data ?? beside}". Say where it is with --data.`,
      );
    }
    files.set(name, file);
  }
  return { ...notebook, files };
}

function fitWith(tables: TableEngine): Fit {
  return async (job) => {
    const { createFitService } = await import("../models/service");
    return createFitService({ gpu: async () => "none" }, undefined, threadPool()).fit(job, (column) =>
      tables.column(job.table, column),
    );
  };
}

interface RunOptions {
  data?: string;
  clickhouse?: string;
  forSpreadsheet: boolean;
}

export async function run(
  notebookFile: string,
  out: string,
  { data, clickhouse, forSpreadsheet }: RunOptions,
) {
  const given = await readNotebookFile(await openFile(notebookFile));
  refuseCycles(given.cells);
  for (const { name, view } of given.cells)
    for (const warning of view?.warnings ?? []) console.error(`Warning: cell "${name}": ${warning}`);
  const queried = await runQueries(given, clickhouse);
  const notebook = await withFiles(queried.notebook, path.dirname(notebookFile), data);
  await mkdir(out, { recursive: true }).catch(explain("write to", out));
  const engines = await openEngines();

  const write = async (name: string, content: Blob | string) => {
    const file = path.join(out, name);
    await writeFile(file, typeof content === "string" ? `${content}\n` : content.stream()).catch(
      explain("write", file),
    );
    console.log(file);
  };
  const failures: { name: string; error: string }[] = [];
  for (const { cell, output, trained, error } of await runAll(
    notebook,
    engines,
    fitWith(engines.tables),
    runInThreads,
  )) {
    if (error) failures.push({ name: cell.name, error: queried.errors.get(cell.id) ?? error });
    for (const note of output.notes ?? []) console.error(`Note: cell "${cell.name}": ${note}`);
    for (const warning of trained ? (output.warnings ?? []) : [])
      console.error(`Warning: cell "${cell.name}": ${warning}`);
    for (const table of cell.kind === "data" ? [] : tablesOf(output)) {
      await write(`${table.name}.csv`, await engines.tables.write(table.name, "csv", { forSpreadsheet }));
    }
    // A trained model is written below, and an imported one is a file already.
    const untrained =
      productOf(cell) !== "model" && output.model ? [{ name: cell.name, model: output.model }] : [];
    for (const { name, model } of [...untrained, ...(output.partModels ?? [])])
      await write(`${name}.model.json`, JSON.stringify(model));
    if (trained && cell.kind === "forecast" && !error) {
      const { failures, notes, warning } = trained.report as ForecastReport;
      if (warning) console.error(`Warning: cell "${cell.name}": ${warning}`);
      for (const note of cell.every ? notes : [])
        if (note !== warning) console.error(`Note: cell "${cell.name}": ${note}`);
      for (const { series, error } of failures)
        console.error(`Note: cell "${cell.name}" has no forecast for "${series}": ${error}`);
    }
    if (trained) {
      if (trained.model) await write(`${cell.name}.model.json`, JSON.stringify(trained.model));
      await write(`${cell.name}.report.json`, JSON.stringify(trained.report, null, 2));
    }
  }
  const [first, ...others] = failures;
  if (!first) return;
  const names = others.map(({ name }) => name);
  const rest = `\n${plural(others.length, "other cell")} failed too: ${quotedList(names, Infinity)}.`;
  throw new InputError(
    `Cell "${first.name}": ${first.error.replaceAll("\n", " ")}${others.length > 0 ? rest : ""}`,
  );
}
