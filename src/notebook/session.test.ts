import { beforeEach, expect, test, vi } from "vitest";
import { allRows } from "../tables/testing/engine";
import { renameCell } from "./edits";
import { Session } from "./session";
import { notebookOf, testEngines } from "./testing/notebooks";

const files = { "a.csv": "n,m\n1,5\n2,7\n3,9\n" };
const base = notebookOf(
  [
    { id: "total", name: "total", kind: "sql", query: "select sum(n) from big" },
    { id: "big", name: "big", kind: "sql", query: "select * from a where n > 1" },
    { id: "a", name: "a", kind: "data", file: "a.csv" },
    { id: "fit", name: "fit", kind: "model", table: "big", target: "m" },
    { id: "guess", name: "guess", kind: "predict", model: "fit", table: "a" },
  ],
  files,
);
const changed = (id, changes) => ({
  ...base,
  cells: base.cells.map((cell) => (cell.id === id ? { ...cell, ...changes } : cell)),
});

let session;
let load;
const stateOf = (id) => session.states.get(id);

beforeEach(async () => {
  const engines = await testEngines();
  load = vi.fn(engines.tables.load);
  session = new Session({ ...engines, tables: { ...engines.tables, load } });
  await session.update(base);
});

test("runs cells in the order of their inputs, not of the page", async () => {
  expect(await allRows("total")).toEqual([[5]]);
  expect(stateOf("guess")).toMatchObject({ status: "blocked", message: 'Waiting for "fit" to be trained.' });
});

test("reruns what a change reaches, and nothing else", async () => {
  const before = stateOf("fit").signature;
  await session.update(changed("big", { query: "select * from a" }));
  expect(await allRows("total")).toEqual([[6]]);
  expect(load).toHaveBeenCalledTimes(1);
  expect(stateOf("fit").signature).not.toBe(before);
});

test("shows an error in its own cell, and holds back the cells after it", async () => {
  await session.update(changed("big", { query: "select nothing from a" }));
  expect(stateOf("big")).toMatchObject({ status: "error", message: expect.stringContaining("nothing") });
  expect(stateOf("total")).toMatchObject({ status: "blocked", message: 'Waiting for "big".' });
  await session.update(base);
  expect(stateOf("total").status).toBe("ready");
});

test("renaming a cell updates its users and makes no model stale", async () => {
  const before = stateOf("fit").signature;
  const cells = renameCell(renameCell(base.cells, "big", "large ones"), "a", "source");
  await session.update({ ...base, cells });
  expect(cells[0].query).toBe('select sum(n) from "large ones"');
  expect(await allRows("total")).toEqual([[5]]);
  expect(stateOf("fit")).toMatchObject({ status: "ready", signature: before });
});

test("a deleted cell's table is gone", async () => {
  await session.update({ ...base, cells: base.cells.filter(({ id }) => id !== "big") });
  expect(stateOf("total").status).toBe("error");
  expect(stateOf("fit").message).toContain('No cell is called "big"');
});

test("names a cycle in each cell on it", async () => {
  await session.update(changed("big", { query: "select * from total" }));
  expect(stateOf("big").message).toContain("big → total → big");
  expect(stateOf("total").message).toContain("total → big → total");
});

test("ends in the last state after a burst of changes", async () => {
  void session.update(changed("big", { query: "select * from a" }));
  await Promise.resolve();
  void session.update(changed("a", { name: "gone" }));
  void session.update(base);
  await session.settled();
  expect([...session.states.values()].map(({ status }) => status)).not.toContain("running");
  expect(await allRows("total")).toEqual([[5]]);
});
