import { expect, test } from "vitest";
import { cellSchema, cellKinds } from "../../../notebook/cells/registry";
import { draftCell } from "./new-cell";

const cells = [
  { name: "note", kind: "text" },
  { name: "cars", kind: "data" },
  { name: "old cars", kind: "sql" },
  { name: "net", kind: "model" },
  { name: "guesses", kind: "predict" },
].map((cell) => cellSchema.parse(cell));
const states = new Map([[cells[4].id, { table: { name: "guesses" }, output: {} }]]);

test.each([
  [0, "cars"],
  [2, "cars"],
  [4, "old cars"],
  [5, "guesses"],
])("a chart at place %i reads %s", (index, table) => {
  expect(draftCell("chart", cells, index, states).table).toBe(table);
});

test("a query quotes its table", () => {
  expect(draftCell("sql", cells, 3, states).query).toBe('select *\nfrom "old cars"');
});

test("predictions take the nearest model, and pass over other predictions", () => {
  expect(draftCell("predict", cells, 5, states)).toMatchObject({ model: "net", table: "old cars" });
});

test("in an empty notebook a cell reads nothing", () => {
  expect(draftCell("model", [], 0, states).table).toBe("");
  expect(draftCell("sql", [], 0, states).query).toBe("");
});

test("linked features are a table to learn from and to predict, even while they are being made", () => {
  const linked = [cells[1], cellSchema.parse({ name: "features", kind: "linked" }), cells[3]];
  expect(draftCell("model", linked, 2, new Map()).table).toBe("features");
  expect(draftCell("predict", linked, 3, new Map()).table).toBe("features");
  expect(draftCell("keys", linked, 3, new Map()).tables).toEqual(["cars"]);
});

test.each(Object.keys(cellKinds).filter((kind) => kind !== "imported"))("a new %s cell is valid", (kind) => {
  expect(cellSchema.parse({ ...draftCell(kind, cells, 5, states), name: "new" }).kind).toBe(kind);
});
