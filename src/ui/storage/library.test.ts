import "fake-indexeddb/auto";
import { expect, test, vi } from "vitest";
import { cellSchema } from "../../notebook/cells/registry";
import { emptyNotebook } from "../../notebook/notebook";
import { database } from "./database";
import { DAYS_KEPT_DELETED, loadNotebook, refreshLibrary, saveNotebook, useLibrary } from "./library";
import { markDeleted, writeNotebook } from "./records";

test("a deleted notebook is kept for its days, and then erased", async () => {
  const opened = await database();
  const daysAgo = { kept: DAYS_KEPT_DELETED - 1, expired: DAYS_KEPT_DELETED + 1 };
  for (const [id, days] of Object.entries(daysAgo)) {
    await writeNotebook(opened, id, emptyNotebook(id));
    await markDeleted(opened, id, Date.now() - days * 86_400_000);
  }
  await refreshLibrary();
  expect(useLibrary.getState().deleted.map(({ id }) => id)).toEqual(["kept"]);
  expect(await opened.getAllKeys("notebooks")).toEqual(["kept"]);
});

test("only a browser that refuses Blobs gets version 2, where a file is read and stored as bytes once", async () => {
  vi.stubGlobal("navigator", {});
  const withFile = (file) => ({
    ...emptyNotebook(),
    cells: [cellSchema.parse({ name: "cars", kind: "data", file: "cars.csv" })],
    files: new Map([["cars.csv", file]]),
  });
  await saveNotebook("before", withFile(new Blob(["old"])));
  expect((await database()).version).toBe(1);

  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (value, key) {
    if (value instanceof Blob) throw new DOMException("BlobURLs are not yet supported.", "DataCloneError");
    return put.call(this, value, key);
  });
  const file = new Blob(["new"]);
  const read = vi.spyOn(file, "arrayBuffer");
  for (const title of ["First", "Second"]) await saveNotebook("private", { ...withFile(file), title });
  expect(useLibrary.getState().saves.private).toEqual({ status: "saved" });
  expect(read).toHaveBeenCalledOnce();
  expect((await database()).version).toBe(2);
  for (const [id, text] of Object.entries({ before: "old", private: "new" }))
    expect(await (await loadNotebook(id)).files.get("cars.csv").text()).toBe(text);
});
