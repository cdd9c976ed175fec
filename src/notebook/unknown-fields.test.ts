import { expect, test } from "vitest";
import { notebookToBlob, parseNotebook } from "./file";
import { signatureOf } from "./signature";

const open = (cell) =>
  parseNotebook(JSON.stringify({ format: "modelpad-notebook", cells: [{ name: "c", ...cell }] }));
const steps = (...list) => ({ kind: "steps", table: "t", steps: list });

test.each([
  [steps({ kind: "limit", row: 1 }), '"row" is no field of step 1, and was ignored. Did you mean "rows"?'],
  [steps({ kind: "limit" }, { kind: "limit", rwos: 1 }), /of step 2, .* "rows"\?/],
  [steps({ kind: "filter", conditions: [{ colum: "a" }] }), /of step 1, conditions 1, .* "column"\?/],
  [steps({ kind: "limit", zzz: 1 }), /The fields are "rows"/],
  [{ kind: "data", options: { skip_rows: 1 } }, /of reading options, .* "skipRows"\?/],
  [{ kind: "data", options: { seperator: ";" } }, /"separator"\?/],
])("warns of the unknown field in %j", (cell, warning) => {
  expect(open(cell).cells[0].view.warnings).toEqual([
    typeof warning === "string" ? warning : expect.stringMatching(warning),
  ]);
});

test("names of columns and settings of the view are no unknown fields", () => {
  const [cell] = open({ kind: "data", options: { types: { zip: "text" } }, view: { tab: 1 } }).cells;
  expect(cell.view).toEqual({ tab: 1 });
});

test("a warning changes no signature, and is not downloaded", async () => {
  const [misspelt, plain] = [open(steps({ kind: "limit", row: 1 })), open(steps({ kind: "limit" }))];
  const signature = (notebook) => signatureOf(notebook.cells[0], new Map(), notebook);
  expect(signature(misspelt)).toBe(signature(plain));
  expect(await (await notebookToBlob(misspelt)).text()).not.toContain("warnings");
});
