import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { mixedRows } from "../models/testing/tables";
import { csvOf } from "../notebook/testing/notebooks";
import { sum } from "../numeric/summary";
import { BIN, notebookText, workspace } from "./testing/command";

const data = { name: "items", kind: "data", file: "items.csv" };
const { folder, modelpad } = workspace({
  "data/items.csv": csvOf(mixedRows()),
  "small.csv": "n,day,ok,word\n1,2024-02-29,true,a\n,2024-03-01,false,\n",
  "risky.csv": "x,y,note\n1,2,=1+1\n2,4,b\n3,7,c\n4,8,d\n",
  "risky.json": notebookText(
    { ...data, file: "risky.csv" },
    { name: "copy", kind: "sql", query: "select -x as x, note from items limit 1" },
    {
      name: "line",
      kind: "model",
      table: "items",
      target: "y",
      features: ["x"],
      model: "linear",
      validation: { kind: "none" },
    },
  ),
  "empty.csv": "",
  "new.csv": "colour,x\nmauve,2\n",
  "notebook.json": notebookText(
    data,
    { name: "positive", kind: "sql", query: "select x from items where x > 2" },
    {
      name: "fit",
      kind: "model",
      table: "items",
      target: "group",
      features: ["x", "colour"],
      params: { epochs: 20 },
    },
    { name: "guesses", kind: "predict", model: "fit", table: "items" },
  ),
  "ranges.json": notebookText(
    data,
    { name: "amounts", kind: "model", table: "items", target: "amount", model: "ridge" },
    {
      name: "groups",
      kind: "model",
      table: "items",
      target: "group",
      model: "lda",
      decision: { threshold: 0.3 },
    },
  ),
  "broken.json": notebookText(
    { ...data, file: "small.csv" },
    ...["bad", "worse", "worst"].map((name) => ({ name, kind: "sql", query: "select nope from items" })),
  ),
  "either.csv": "day,km\n03/04/2024,1.500\n",
  "either.json": notebookText({ ...data, file: "either.csv" }),
  "cycle.json": notebookText(
    { name: "a", kind: "sql", query: "from b" },
    { name: "b", kind: "sql", query: "from a" },
  ),
  "data/outside.json": notebookText({ ...data, file: "../small.csv" }),
});
const contentOf = (name) => readFileSync(path.join(folder, name), "utf8");

test("read prints the table as JSON", () => {
  expect(JSON.parse(modelpad("read", "small.csv").stdout)).toEqual({
    columns: [
      { name: "n", type: "integer" },
      { name: "day", type: "date" },
      { name: "ok", type: "boolean" },
      { name: "word", type: "text" },
    ],
    rows: [
      [1, "2024-02-29", true, "a"],
      [null, "2024-03-01", false, null],
    ],
    notes: [],
  });
});

test("run writes tables, models and reports; predict and the built runtime use the model", async () => {
  expect(modelpad("run", "notebook.json", "--out", "out", "--data", "data")).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readdirSync(path.join(folder, "out"))).toEqual([
    "fit.classes.csv",
    "fit.history.csv",
    "fit.importance.csv",
    "fit.iterations.csv",
    "fit.model.json",
    "fit.report.json",
    "guesses.csv",
    "positive.csv",
  ]);
  expect(JSON.parse(contentOf("out/fit.report.json")).metrics.accuracy).toBeGreaterThan(0.9);
  expect(modelpad("predict", "out/fit.model.json", "data/items.csv").stdout).toBe(
    contentOf("out/guesses.csv"),
  );

  const { stdout, stderr } = modelpad("predict", "out/fit.model.json", "new.csv");
  const [header, row] = stdout
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(header).toEqual(["colour", "x", "prediction", "probability_high", "probability_low"]);
  expect(stderr).toContain('in 1 row ("mauve")');

  const [names, values] = modelpad("predict", "out/fit.model.json", "new.csv", "--explain")
    .stdout.split(/\r?\n/)
    .map((line) => line.split(",").slice(header.length));
  expect(names).toEqual(["contribution_base", "contribution_x", "contribution_colour"]);
  expect(sum(values.map(Number))).toBeCloseTo(Number(row[header.indexOf(`probability_${row[2]}`)]), 9);

  const { loadModel } = await import("modelpad/runtime");
  const [{ prediction, probabilities }] = loadModel(contentOf("out/fit.model.json")).predict([
    { x: 2, colour: "mauve" },
  ]);
  expect([prediction, probabilities.high]).toEqual([row[2], Number(row[3])]);
  expect(modelpad("predict", "out/fit.model.json", "small.csv").stderr).toContain(
    'needs the columns "x" and "colour"',
  );
});

test("predict --interval adds a regression's ranges, and refuses a classifier", () => {
  modelpad("run", "ranges.json", "--out", "ranged", "--data", "data");
  const rowsOf = (...flags) =>
    modelpad("predict", "ranged/amounts.model.json", "data/items.csv", ...flags)
      .stdout.trim()
      .split(/\r?\n/)
      .map((line) => line.split(",").slice(3));
  expect(rowsOf()[0]).toEqual(["amount", "group", "prediction"]);
  const [header, ...rows] = rowsOf("--interval");
  expect(header.slice(3)).toEqual(["prediction_lower", "prediction_upper"]);
  const inside = rows.filter(([amount, , , lower, upper]) => +lower <= +amount && +amount <= +upper);
  expect(inside.length / rows.length).toBeCloseTo(0.95, 1);

  expect(JSON.parse(contentOf("ranged/groups.report.json")).decision.threshold).toBe(0.3);
  expect(JSON.parse(contentOf("ranged/groups.model.json")).targets[0].threshold.atLeast).toBe(0.3);
  expect(modelpad("predict", "ranged/groups.model.json", "data/items.csv", "--interval")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("predicts classes"),
  });
});

test("flags settle what a file leaves open, and run says what was guessed", () => {
  const { stdout } = modelpad("read", "either.csv", "--date-order", "day-first", "--decimal", ",");
  expect(JSON.parse(stdout).rows).toEqual([["2024-04-03", 1500]]);
  expect(modelpad("run", "either.json", "--out", "o").stderr).toMatch(
    /^Note: cell "items": .*either way round/,
  );
});

test.each([
  [["read", "empty.csv"], "empty"],
  [["read", "absent.csv"], "no such file"],
  [["read"], "Usage: modelpad read FILE"],
  [["train"], "not a command"],
  [["--port", "many"], "whole number"],
  [["run", "notebook.json"], "--out"],
  [["run", "notebook.json", "--out", "o"], 'needs "items.csv"'],
  [["run", "broken.json", "--out", "o"], 'Cell "bad"'],
  [["run", "broken.json", "--out", "o"], '2 other cells failed too: "worse" and "worst"'],
  [["read", "either.csv", "--date-order", "dmy"], '"day-first"'],
  [["run", "cycle.json", "--out", "o"], "in a cycle: a → b → a"],
  [["run", "data/outside.json", "--out", "o"], "outside"],
  [["predict", "notebook.json", "new.csv"], "not a Modelpad model"],
])("%j fails in a line or two", (args, message) => {
  const { status, stderr } = modelpad(...args);
  expect(stderr).toContain(message);
  expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
  expect(status).toBe(1);
});

test("--for-spreadsheet keeps text from running as a formula, and leaves numbers alone", () => {
  modelpad("run", "risky.json", "--out", "risky", "--for-spreadsheet");
  expect(readFileSync(path.join(folder, "risky/copy.csv"), "utf8")).toBe(`\ufeffx,note\n-1,"'=1+1"\n`);
  const predict = (...flags) => modelpad("predict", "risky/line.model.json", "risky.csv", ...flags).stdout;
  expect(predict("--for-spreadsheet")).toContain(`1,2,"'=1+1",`);
  expect(predict()).toContain("1,2,=1+1,");
});

test("serve offers the built app, isolated, and nothing else", async () => {
  const server = spawn(process.execPath, [BIN, "--port", "0"]);
  onTestFinished(() => server.kill());
  const [address] = String((await once(server.stdout, "data"))[0]).match(/http:\/\/127\.0\.0\.1:\d+\//);
  const page = await fetch(address);
  expect(await page.text()).toContain("<title>");
  expect(page.headers.get("cross-origin-embedder-policy")).toBe("require-corp");
  for (const route of ["..%2fcli%2fmain.js", "assets", "%"])
    expect((await fetch(address + route)).status).toBe(404);
  expect(modelpad("--port", new URL(address).port).stderr).toContain("in use");
});
