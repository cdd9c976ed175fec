import { expect, test } from "vitest";
import { isCurrent } from "../cells/clickhouse";
import { signatureOf } from "../signature";
import { notebookOf } from "../testing/notebooks";
import { remoteSourceOf } from "./source";

test("a model can be scored in ClickHouse only if it learns from that cell itself", () => {
  const { cells } = notebookOf([
    { name: "far", kind: "clickhouse" },
    { name: "near", kind: "data", file: "near.csv" },
    { name: "aside", kind: "steps", table: "far" },
    { name: "shaped", kind: "steps", table: "far" },
    { name: "joined", kind: "sql", query: "from shaped, near" },
    ...["FAR", "near", "joined"].map((table) => ({ name: `on_${table}`, id: table, kind: "model", table })),
  ]);
  expect(remoteSourceOf(cells, "FAR")).toEqual({ cell: cells[0] });
  expect(remoteSourceOf(cells, "near")).toBeUndefined();
  expect(remoteSourceOf(cells, "joined").problem).toContain('pass through "shaped" and "joined" in this tab');
});

const asked = { query: "select 1", sample: 10, seed: 1 };
const notebookWith = (changes, kept) =>
  notebookOf([
    {
      name: "far",
      kind: "clickhouse",
      ...asked,
      ...changes,
      result: { ...asked, file: "a", rows: 10, total: 99, time: "", ...kept },
    },
  ]);

test.each([
  [{}, {}, true],
  [{ query: "select 2" }, {}, false],
  [{ seed: 2 }, {}, false],
  [{ sample: undefined }, {}, false],
  [{ sample: 20, seed: 2 }, { total: 10 }, true],
  [{ sample: 5 }, { total: 10 }, false],
])("after the edit %j, rows kept with %j are current: %s", (changes, kept, expected) => {
  expect(isCurrent(notebookWith(changes, kept).cells[0])).toBe(expected);
});

test("only other rows make what follows the cell stale", () => {
  const signature = (notebook) => signatureOf(notebook.cells[0], new Map(), notebook);
  expect(signature(notebookWith({ query: "select 2" }, { time: "later" }))).toBe(signature(notebookWith()));
  expect(signature(notebookWith({}, { file: "b" }))).not.toBe(signature(notebookWith()));
});
