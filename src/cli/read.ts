import path from "node:path";
import type { ReadOptions } from "../tables/read/options";
import { openTableEngine } from "./database";
import { openFile, print } from "./files";

const ROWS_AT_A_TIME = 50_000;

export async function read(file: string, options: ReadOptions) {
  const content = await openFile(file);
  const tables = await openTableEngine();
  const { table, report } = await tables.load("file", content, path.basename(file), options);
  const columns = table.columns.map(({ name, type }) => ({ name, type }));
  await print(`{"columns": ${JSON.stringify(columns)},\n"rows": [`);
  for (let offset = 0; offset < table.rowCount; offset += ROWS_AT_A_TIME) {
    const rows = await tables.rows(table.name, offset, ROWS_AT_A_TIME);
    await print(`${offset > 0 ? "," : ""}\n${rows.map((row) => JSON.stringify(row)).join(",\n")}`);
  }
  await print(`\n],\n"notes": ${JSON.stringify(report.notes)}}\n`);
}
