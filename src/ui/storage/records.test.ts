import "fake-indexeddb/auto";
import { openDB } from "idb";
import { beforeEach, expect, test, vi } from "vitest";
import { cellSchema } from "../../notebook/cells/registry";
import { explained, openDatabase } from "./database";
import {
  listNotebooks,
  markDeleted,
  readNotebook,
  removeNotebook,
  SavedElsewhere,
  writeNotebook,
} from "./records";

const data = cellSchema.parse({ name: "cars", kind: "data", file: "data/cars.csv" });
const model = cellSchema.parse({ name: "net", kind: "model", table: "cars" });
const result = (id) => ({ id, signature: "s", model: { weights: [1, 2] }, report: { notes: [] } });
const notebookOf = (changes = {}) => ({
  title: "Cars",
  cells: [data, model],
  files: new Map([["cars.csv", new Blob(["mpg\n18\n"])]]),
  trained: new Map([[model.id, result("first")]]),
  ...changes,
});

let database;
beforeEach(async () => {
  vi.restoreAllMocks();
  database = await openDatabase(crypto.randomUUID());
});

const counts = () => Promise.all(["notebooks", "files", "models"].map((store) => database.count(store)));

test("a notebook comes back with its files and trained models", async () => {
  await writeNotebook(database, "a", notebookOf(), 5);
  const read = await readNotebook(database, "a");
  expect(read).toMatchObject({ title: "Cars", cells: [data, model], trained: notebookOf().trained });
  expect(await read.files.get("cars.csv").text()).toBe("mpg\n18\n");
  expect(await listNotebooks(database)).toEqual([{ id: "a", title: "Cars", savedAt: 5, cellCount: 2 }]);
  expect(await readNotebook(database, "b")).toBeUndefined();
});

test("files and models are written only when new, and a new model replaces the old", async () => {
  await writeNotebook(database, "a", notebookOf());
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  await writeNotebook(database, "a", notebookOf({ title: "Renamed" }));
  await writeNotebook(database, "a", notebookOf({ trained: new Map([[model.id, result("second")]]) }));
  expect(put.mock.contexts.map((store) => store.name)).toEqual(["notebooks", "models", "notebooks"]);
  expect(await database.getAll("models")).toEqual([result("second")]);
});

test("what a deleted cell used stays until the notebook is next opened", async () => {
  await writeNotebook(database, "a", notebookOf());
  await writeNotebook(database, "a", notebookOf({ cells: [] }));
  expect(await counts()).toEqual([1, 1, 1]);
  expect((await readNotebook(database, "a")).files.size).toBe(0);
  expect(await counts()).toEqual([1, 0, 0]);
});

test("an undo in a tab that was open during the sweep writes them again", async () => {
  await writeNotebook(database, "a", notebookOf());
  await writeNotebook(database, "a", notebookOf({ cells: [] }));
  await readNotebook(database, "a");
  await writeNotebook(database, "a", notebookOf());
  expect(await counts()).toEqual([1, 1, 1]);
});

test("notebooks with the same file names and cell ids are kept apart", async () => {
  await writeNotebook(database, "a", notebookOf());
  await writeNotebook(database, "ab", notebookOf({ files: new Map([["cars.csv", new Blob(["other"])]]) }));
  await removeNotebook(database, "a");
  expect(await counts()).toEqual([1, 1, 1]);
  expect(await (await readNotebook(database, "ab")).files.get("cars.csv").text()).toBe("other");
});

test("a save that fails part-way leaves the last one whole", async () => {
  await writeNotebook(database, "a", notebookOf());
  const unstorable = { ...result("second"), report: () => {} };
  const next = notebookOf({ title: "Next", trained: new Map([[model.id, unstorable]]) });
  await expect(writeNotebook(database, "a", next)).rejects.toThrow();
  expect(await readNotebook(database, "a")).toMatchObject({ title: "Cars", trained: notebookOf().trained });
});

test("a notebook with an unknown cell is refused and not swept", async () => {
  await writeNotebook(database, "a", notebookOf());
  await database.put("notebooks", { id: "a", title: "Cars", savedAt: 1, cells: [{ kind: "hologram" }] });
  await expect(readNotebook(database, "a")).rejects.toThrow('"Cars" has a cell that this version');
  expect(await counts()).toEqual([1, 1, 1]);
});

test("a newer version can upgrade the database, and this one then says why it cannot open it", async () => {
  (await openDB(database.name, 99)).close();
  const error = await openDatabase(database.name).catch(explained);
  expect(error.message).toMatch(/newer version of Modelpad/);
});

test("a save based on an older version writes nothing, even within the same millisecond", async () => {
  const basis = await writeNotebook(database, "a", notebookOf(), 5);
  await writeNotebook(database, "a", notebookOf({ title: "Theirs" }), 5, basis);
  const ours = notebookOf({ title: "Ours", trained: new Map([[model.id, result("second")]]) });
  await expect(writeNotebook(database, "a", ours, 5, basis)).rejects.toThrow(SavedElsewhere);
  expect(await readNotebook(database, "a")).toMatchObject({ title: "Theirs", trained: notebookOf().trained });
});

test("a deleted notebook keeps its files and models, and a tab that still edits it brings it back", async () => {
  const basis = await writeNotebook(database, "a", notebookOf());
  await markDeleted(database, "a", 7);
  expect(await readNotebook(database, "a")).toBeUndefined();
  expect(await counts()).toEqual([1, 1, 1]);
  await writeNotebook(database, "a", notebookOf({ title: "Edited" }), Date.now(), basis);
  expect(await readNotebook(database, "a")).toMatchObject({ title: "Edited" });
});
