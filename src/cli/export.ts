import { writeFile } from "node:fs/promises";
import path from "node:path";
import type { DialectName } from "../export/limits";
import { toOnnx } from "../export/onnx/to-onnx";
import { toSql } from "../export/sql/to-sql";
import { sqlNotes } from "../export/sql/usage";
import { openExported } from "../notebook/forecast/open";
import { InputError } from "../runtime/errors";
import { FORECASTER_FORMAT } from "../runtime/forecast/file";
import { explain, openFile } from "./files";

async function openExportable(name: string) {
  const model = await openExported(await openFile(name));
  if (model.format !== FORECASTER_FORMAT) return model;
  throw new InputError(
    "A forecaster reads a series' history, and SQL and ONNX exports predict each row alone. Use modelpad predict, or the runtime.",
  );
}

async function save(out: string, content: string | Uint8Array, notes: string[]) {
  await writeFile(out, content).catch(explain("write", out));
  for (const note of notes) console.error(`Note: ${note}`);
}

/** Takes only the columns' names from the file, since the database may give them other types. */
async function columnsLike(file: string) {
  const content = await openFile(file);
  const tables = await (await import("./database")).openTableEngine();
  const { table } = await tables.load("file", content, path.basename(file), {});
  return table.columns.map(({ name }) => ({ name }));
}

export async function exportSql(
  file: string,
  out: string,
  dialect: DialectName,
  table: string,
  like?: string,
) {
  const model = await openExportable(file);
  const written = toSql(model, dialect, {
    table,
    columns: like === undefined ? undefined : await columnsLike(like),
  });
  await save(out, `${written.sql}\n`, sqlNotes(model, written));
}

export async function exportOnnx(file: string, out: string) {
  const { bytes, notes } = toOnnx(await openExportable(file));
  await save(out, bytes, notes);
}
