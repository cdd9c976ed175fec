import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { notebookToBlob, parseNotebook, readNotebookFile, sniffFormat } from "./file";
import { notebookOf, runNotebook } from "./testing/notebooks";

const cells = [
  { name: "xor", kind: "data", file: "xor.csv" },
  { name: "fit", kind: "model", table: "xor", target: "y", params: { epochs: 2 } },
];
const textOf = (fields) => JSON.stringify({ format: "modelpad-notebook", version: 1, cells, ...fields });

test("a notebook comes back from its file with its data and models", async () => {
  const notebook = notebookOf(cells, { "xor.csv": "ä,b,y\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n" });
  const { fit } = await runNotebook(notebook);
  const blob = await notebookToBlob({ ...notebook, trained: new Map([[fit.cell.id, fit.trained]]) });
  const opened = parseNotebook(await blob.text());
  expect(await sniffFormat(blob)).toBe("notebook");
  expect(opened.cells).toEqual(notebook.cells);
  expect(await opened.files.get("xor.csv").text()).toBe(await notebook.files.get("xor.csv").text());
  expect(opened.trained.get(fit.cell.id)).toEqual(fit.trained);
});

test("a notebook too large for one string is read in parts", async () => {
  const files = { "xor.csv": "ä,b,y\n0,1,1\n".repeat(300_000), 'the "base64": "one.csv': "a\n1\n" };
  const named = Object.keys(files).map((file, at) => ({ name: `table${at}`, kind: "data", file }));
  const blob = await notebookToBlob(notebookOf(named, files));
  const opened = await readNotebookFile(blob, 0);
  for (const [name, text] of Object.entries(files))
    expect((await opened.files.get(name).text()) === text).toBe(true);
  await expect(readNotebookFile(blob.slice(0, 5000), 0)).rejects.toThrow("cut short");
  const spoilt = new Blob([blob.slice(0, 5000), "!", blob.slice(5001)]);
  await expect(readNotebookFile(spoilt, 0)).rejects.toThrow('its copy of "xor.csv" is damaged');
});

test.each([
  ["", "empty"],
  [textOf().slice(0, 80), "cut short"],
  ["[1]", "not a Modelpad notebook"],
  [textOf({ version: 3 }), "newer Modelpad"],
  [textOf({ cells: undefined }), "cells"],
  [textOf({ cells: [{ name: "a", kind: "magic" }] }), 'cell "a" has the kind "magic"'],
  [textOf({ cells: [cells[0], { ...cells[1], name: "XOR" }] }), 'two cells are called "XOR"'],
  [textOf({ cells: [{ ...cells[0], name: "../up" }] }), "letters, digits"],
  [textOf({ cells: [{ ...cells[1], params: { epoch: 3 } }] }), /cell "fit", params: .*"epoch"/],
  [
    textOf({ cells: [{ ...cells[1], params: { layers: [{ kind: "dense", units: 0 }] } }] }),
    "params.layers.0.units",
  ],
  ...[
    ["forest", "trees"],
    ["boosting", "rounds"],
    ["boosting", "bins"],
    ["id3", "bins"],
    ["polynomial", "degree"],
  ].map(([model, name]) => [
    textOf({ cells: [{ ...cells[1], model, params: { [name]: 1e12 } }] }),
    `cell "fit", params.${name}: Too big`,
  ]),
  [textOf({ cells: [{ name: "plot", kind: "chart", bins: 1e12 }] }), 'cell "plot", bins: Too big'],
  [textOf({ files: [{ name: "xor.csv", base64: "@@" }] }), '"xor.csv" is damaged'],
])("says what is wrong with a damaged file (%#)", (text, message) => {
  expect(() => parseNotebook(text)).toThrow(message);
});

const whole = readFileSync(`${import.meta.dirname}/samples/v1-every-kind.modelpad.json`, "utf8").trim();

test("a notebook with data and models is known to be cut short wherever it ends", () => {
  for (let end = 1; end < whole.length; end += 97)
    expect(() => parseNotebook(whole.slice(0, end))).toThrow("cut short");
});

test.each([
  ["model", (kept) => (kept.model.version = 99), "newer Modelpad"],
  ["model", (kept) => delete kept.model.predictor, "has no predictor"],
  ["forecast", (kept) => (kept.report.horizon = 1e12), "horizon: Too big"],
  ["compare", (kept) => (kept.report.standings = { length: 1e12 }), "standings"],
])("names the %s cell whose result cannot be read (%#)", (kind, damage, message) => {
  const file = JSON.parse(whole);
  const { name } = file.cells.find((cell) => cell.kind === kind);
  damage(file.trained.find(({ cell }) => cell === name));
  expect(() => parseNotebook(JSON.stringify(file))).toThrow(new RegExp(`result of "${name}".*${message}`));
});

test("either spelling of standardise is read as the one that its setting has", () => {
  const cells = [
    { name: "fit", kind: "model", model: "ridge", params: { standardise: false } },
    { name: "near", kind: "graph", source: { kind: "nearest", standardize: true } },
  ];
  expect(parseNotebook(textOf({ cells })).cells).toMatchObject([
    { params: { standardize: false } },
    { source: { standardise: true } },
  ]);
});
