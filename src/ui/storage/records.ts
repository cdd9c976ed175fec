import { cellSchema, filesOf } from "../../notebook/cells/registry";
import { findFile, type Notebook } from "../../notebook/notebook";
import { InputError } from "../../runtime/errors";
import { holdsBytes, under, type Database, type NotebookRecord } from "./database";
import { lastingCopy } from "./lasting-copy";

const STORES = ["notebooks", "files", "models"] as const;

export interface NotebookSummary extends Omit<NotebookRecord, "cells"> {
  cellCount: number;
}

function beginWriting(database: Database) {
  const transaction = database.transaction(STORES, "readwrite");
  // A failed request throws first, and nobody would then be waiting for the abort that follows it.
  transaction.done.catch(() => {});
  return {
    notebooks: transaction.objectStore("notebooks"),
    files: transaction.objectStore("files"),
    models: transaction.objectStore("models"),
    transaction,
  };
}

/** Leaves out the files and models that only undo could bring back into use. */
function inUse(notebook: Notebook): Notebook {
  const files = new Set(notebook.cells.flatMap(filesOf).map((name) => findFile(notebook, name)));
  const ids = new Set(notebook.cells.map(({ id }) => id));
  return {
    ...notebook,
    files: new Map([...notebook.files].filter(([, file]) => files.has(file))),
    trained: new Map([...notebook.trained].filter(([id]) => ids.has(id))),
  };
}

/** Made ahead of the transaction, which would end while it waited. */
async function storableFiles(database: Database, id: string, files: Notebook["files"]) {
  const stored = holdsBytes(database) ? await database.getAllKeys("files", under(id)) : undefined;
  const storable = new Map<string, Blob | ArrayBuffer>();
  // A file that has gone from the disk is for its cell to report, and must not keep the rest from being saved.
  for (const [name, file] of files) {
    if (!stored) storable.set(name, await lastingCopy(file).catch(() => file));
    else if (stored.some((key) => key[1] === name)) storable.set(name, file);
    else {
      const copy = await lastingCopy(file).catch(() => undefined);
      if (copy) storable.set(name, await copy.arrayBuffer());
    }
  }
  return storable;
}

const asBlob = (file: Blob | ArrayBuffer) => (file instanceof Blob ? file : new Blob([file]));

export class SavedElsewhere extends Error {}

/**
 * All or nothing. Files and models that are stored already are not written again. `basis` is the `savedAt` of the
 * version that was edited: any other is not overwritten. Returns the new `savedAt`.
 */
export async function writeNotebook(
  database: Database,
  id: string,
  notebook: Notebook,
  savedAt = Date.now(),
  basis?: number,
): Promise<number> {
  const used = inUse(notebook);
  const storable = await storableFiles(database, id, used.files);
  const { notebooks, files, models, transaction } = beginWriting(database);
  try {
    const [stored, fileKeys, modelKeys] = await Promise.all([
      notebooks.get(id),
      files.getAllKeys(under(id)),
      models.getAllKeys(under(id)),
    ]);
    if (stored && basis !== undefined && stored.savedAt !== basis)
      throw new SavedElsewhere("Another tab has changed it.");
    if (stored) savedAt = Math.max(savedAt, stored.savedAt + 1);
    for (const [name, file] of storable) {
      if (!fileKeys.some((key) => key[1] === name)) await files.put(file, [id, name]);
    }
    for (const [cell, trained] of used.trained) {
      if (modelKeys.some((key) => key[1] === cell && key[2] === trained.id)) continue;
      await models.delete(under(id, cell));
      await models.put(trained, [id, cell, trained.id]);
    }
    await notebooks.put({ id, title: used.title, cells: used.cells, savedAt });
  } catch (error) {
    // A request that fails aborts by itself; a value that cannot be stored only throws.
    if (error instanceof DOMException && error.name === "DataCloneError") transaction.abort();
    throw error;
  }
  await transaction.done;
  return savedAt;
}

/** Also sweeps out what no cell uses. That is safe now, since a notebook opens with nothing to undo. */
export async function readNotebook(
  database: Database,
  id: string,
): Promise<(Notebook & { savedAt: number }) | undefined> {
  const { notebooks, files, models, transaction } = beginWriting(database);
  const [record, fileKeys, contents, modelKeys, results] = await Promise.all([
    notebooks.get(id),
    files.getAllKeys(under(id)),
    files.getAll(under(id)),
    models.getAllKeys(under(id)),
    models.getAll(under(id)),
  ]);
  if (!record || record.deletedAt) return undefined;
  const cells = cellSchema.array().safeParse(record.cells).data;
  if (!cells)
    throw new InputError(
      `"${record.title}" has a cell that this version of Modelpad cannot read. It is left as it was.`,
    );
  const notebook = inUse({
    title: record.title,
    cells,
    files: new Map(fileKeys.map((key, at) => [key[1], asBlob(contents[at])])),
    trained: new Map(modelKeys.map((key, at) => [key[1], results[at]])),
  });
  await Promise.all([
    ...fileKeys.filter((key) => !notebook.files.has(key[1])).map((key) => files.delete(key)),
    ...modelKeys.filter((key) => !notebook.trained.has(key[1])).map((key) => models.delete(key)),
    transaction.done,
  ]);
  return { ...notebook, savedAt: record.savedAt };
}

/** Without a time, brings the notebook back. So does any save of it. */
export async function markDeleted(database: Database, id: string, deletedAt: number | undefined) {
  const { notebooks, transaction } = beginWriting(database);
  const record = await notebooks.get(id);
  if (record) await notebooks.put({ ...record, deletedAt });
  await transaction.done;
}

export async function removeNotebook(database: Database, id: string) {
  const { notebooks, files, models, transaction } = beginWriting(database);
  await Promise.all([
    notebooks.delete(id),
    files.delete(under(id)),
    models.delete(under(id)),
    transaction.done,
  ]);
}

export const summaryOf = ({ id, title, cells, savedAt, deletedAt }: NotebookRecord): NotebookSummary => ({
  id,
  title,
  savedAt,
  deletedAt,
  cellCount: cells.length,
});

export async function listNotebooks(database: Database): Promise<NotebookSummary[]> {
  return (await database.getAll("notebooks")).map(summaryOf);
}
