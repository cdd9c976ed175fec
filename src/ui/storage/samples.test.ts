import "fake-indexeddb/auto";
import { openDB } from "idb";
import { expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { openDatabase } from "./database";
import { readNotebook } from "./records";
import sample from "./samples/v1.storage.json";
import sampleOfBytes from "./samples/v2.storage.json";

async function restore(version, { notebooks, files, models }, valueOf) {
  const old = await openDB(`frozen ${version}`, version, {
    upgrade(database) {
      database.createObjectStore("notebooks", { keyPath: "id" });
      database.createObjectStore("files");
      database.createObjectStore("models");
    },
  });
  for (const record of notebooks) await old.put("notebooks", record);
  for (const file of files) await old.put("files", valueOf(file), file.key);
  for (const { key, value } of models) await old.put("models", value, key);
  old.close();
  return openDatabase(old.name);
}

test("what version 2 stored opens whole", async () => {
  const database = await restore(2, sampleOfBytes, ({ bytes }) => Uint8Array.from(bytes).buffer);
  const notebook = await readNotebook(database, "sample");
  expect(notebook.cells).toMatchObject(sampleOfBytes.notebooks[0].cells);
  expect(await notebook.files.get("xor.csv").text()).toBe(sample.files[0].text);
});

test("what version 1 stored opens whole, and stays at version 1", async () => {
  const database = await restore(1, sample, ({ text }) => new Blob([text]));
  expect(database.version).toBe(1);
  const notebook = await readNotebook(database, "sample");
  expect(notebook.cells).toMatchObject(sample.notebooks[0].cells);
  expect(await notebook.files.get("xor.csv").text()).toBe(sample.files[0].text);
  const [{ model }] = notebook.trained.values();
  expect(loadModel(model).predict([{ a: 0, b: 1 }])[0].prediction).toBe(1);
});
