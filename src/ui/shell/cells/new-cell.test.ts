import { expect, test } from "vitest";
import { cellSchema } from "../../../notebook/cells/registry";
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
