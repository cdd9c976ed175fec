import "fake-indexeddb/auto";
import { openDB } from "idb";
import { expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { openDatabase } from "./database";
import { readNotebook } from "./records";
import sample from "./samples/v1.storage.json";

test("what version 1 stored opens whole", async () => {
  const old = await openDB("frozen", 1, {
    upgrade(database) {
      database.createObjectStore("notebooks", { keyPath: "id" });
      database.createObjectStore("files");
      database.createObjectStore("models");
    },
  });
  for (const record of sample.notebooks) await old.put("notebooks", record);
  for (const { key, text } of sample.files) await old.put("files", new Blob([text]), key);
  for (const { key, value } of sample.models) await old.put("models", value, key);
  old.close();

  const notebook = await readNotebook(await openDatabase("frozen"), "sample");
  expect(notebook.cells).toMatchObject(sample.notebooks[0].cells);
  expect(await notebook.files.get("xor.csv").text()).toBe(sample.files[0].text);
  const [{ model }] = notebook.trained.values();
  expect(loadModel(model).predict([{ a: 0, b: 1 }])[0].prediction).toBe(1);
});
