import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { notebookToBlob, parseNotebook } from "./file";
import { Session } from "./session";
import { testEngines } from "./testing/notebooks";

// The samples are frozen: every release must open them as they are.
test("a version 1 notebook opens with its file, its results and a model that is not stale", async () => {
  const notebook = parseNotebook(readFileSync(`${import.meta.dirname}/samples/v1.modelpad.json`, "utf8"));
  const engines = await testEngines();
  const session = new Session(engines);
  await session.update(notebook);

  expect([...session.states.values()].map(({ status }) => status)).toEqual(notebook.cells.map(() => "ready"));
  for (const [id, { signature }] of notebook.trained)
    expect(session.states.get(id).signature).toBe(signature);
  expect((await engines.tables.rows("guesses", 0, 4, ["prediction"])).flat()).toEqual([0, 1, 1, 0]);
});

test("a version 1 notebook with every kind of cell opens whole, and its models predict as they did", async () => {
  const read = (name) => readFileSync(`${import.meta.dirname}/samples/${name}`, "utf8");
  const text = read("v1-every-kind.modelpad.json");
  const notebook = parseNotebook(text);
  expect(notebook.cells).toMatchObject(JSON.parse(text).cells);
  const engines = await testEngines();
  const session = new Session(engines);
  await session.update(notebook);

  expect([...session.states.values()].map(({ status }) => status)).toEqual(notebook.cells.map(() => "ready"));
  expect(notebook.trained.size).toBe(JSON.parse(text).trained.length);
  for (const [id, { signature }] of notebook.trained)
    expect(session.states.get(id).signature).toBe(signature);
  for (const [table, values] of Object.entries(JSON.parse(read("v1-every-kind.predictions.json")))) {
    const predicted = (await engines.tables.rows(table, 0, 100, ["prediction"])).flat();
    expect(predicted, table).toEqual(values.map((value) => expect.closeTo(value, 4)));
  }
});

test("a version 2 notebook gives its rows, and is written as version 1 without what that would misread", async () => {
  const notebook = parseNotebook(readFileSync(`${import.meta.dirname}/samples/v2.modelpad.json`, "utf8"));
  const engines = await testEngines();
  await new Session(engines).update(notebook);
  expect(await engines.tables.rows("rising", 0, 9)).toEqual([[1, 2]]);
  expect(await engines.tables.rows("pairs", 0, 9)).toEqual([
    [1, 2],
    [3, 3],
  ]);

  const versionOf = async (...cells) =>
    JSON.parse(await (await notebookToBlob({ ...notebook, cells })).text()).version;
  expect(await Promise.all(notebook.cells.map((cell) => versionOf(cell)))).toEqual([1, 1, 2]);
});
