import { expect, test } from "vitest";
import { runInThread } from "../../notebook/batches/in-thread";
import { compare } from "../../notebook/cells/compare";
import { fitRows, tableOf } from "../testing/fit-rows";
import { mixedRows } from "../testing/tables";
import { leaderboardOf } from "./leaderboard";

const rows = mixedRows();
const setup = {
  target: "amount",
  features: ["x", "colour", "noise"],
  seed: 4,
  validation: { kind: "kfold", folds: 3 },
};

function plan(fields, data = rows) {
  const { facts, read } = tableOf(data);
  const tables = { profile: async () => facts, column: (_, name) => read(name) };
  const cell = compare.schema.parse({ name: "c", kind: "compare", table: "t", ...setup, ...fields });
  return compare
    .run(cell, { tables, table: (name) => ({ name, rowCount: data.length }), output: () => undefined })
    .then((output) => ({ ...output, tables }));
}

async function run(...args) {
  const { batch, tables } = await plan(...args);
  const { report } = await runInThread(batch, tables);
  compare.checkStored(JSON.parse(JSON.stringify({ report })));
  return report;
}

test("each row has the folds of the model cell that it opens as", async () => {
  const { standings } = await run({ models: [{ model: "forest", sweep: { trees: [1, 20] } }, "linear"] });
  expect(standings.map(({ model, params }) => params.trees ?? model)).toEqual(["linear", 20, 1, "baseline"]);
  for (const { model, params, folds, mean, spread, pooled } of standings.slice(0, 3)) {
    const { report } = await fitRows(rows, { ...setup, model, params });
    expect(folds).toEqual(report.folds);
    expect(pooled).toEqual(report.metrics);
    const [a, b, c] = folds.map(({ rmse }) => rmse);
    expect(mean.rmse).toBeCloseTo((a + b + c) / 3, 9);
    expect(spread.rmse).toBeCloseTo(Math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (a - c) ** 2) / 6), 9);
  }
});

test("marks the models that cannot be told from the best", async () => {
  const fewer = { model: "linear", label: "no noise", columns: { features: ["x", "colour"] } };
  const { standings } = await run({ models: ["linear", fewer, { model: "forest", params: { trees: 1 } }] });
  expect(standings.map(({ model, tiedWithBest }) => [model, tiedWithBest.rmse])).toEqual([
    ["linear", true],
    ["linear", true],
    ["forest", false],
    ["baseline", false],
  ]);
});

test("a model that cannot be fitted says why, and the others go on", async () => {
  const { standings, failure } = await run({
    models: ["lda", { model: "forest", sweep: { trees: [-1, 2] } }],
  });
  expect(standings.map(({ error }) => error)).toEqual([
    undefined,
    undefined,
    expect.stringContaining("is for classification"),
    expect.stringContaining("trees"),
  ]);
  expect(failure).toBeUndefined();
  expect((await run({ models: ["lda"] })).failure).toContain("No model could be fitted");
});

test("a row with some of its folds does not outrank one with all", async () => {
  const { job } = (await plan({ models: ["linear"] })).batch;
  const trials = [9, 9, 1, undefined].map((rmse, at) => ({
    task: { candidate: at >> 1, fold: at % 2 },
    outcome: rmse && { metrics: { rmse }, seconds: 0 },
  }));
  expect(leaderboardOf(job, trials).standings.map(({ model }) => model)).toEqual(["baseline", "linear"]);
});

test("warns of a feature that gives the target away", async () => {
  const leaky = rows.map((row) => ({ ...row, tax: row.amount / 7 }));
  const fields = { features: ["x", "tax"] };
  const { warnings } = await run({ ...fields, models: ["linear"] }, leaky);
  expect(warnings.join()).toContain('"tax" all but gives "amount" away');
  expect((await fitRows(leaky, { ...setup, ...fields, model: "linear" })).report.warnings).toEqual(warnings);
});

test("refuses no models, and too many", async () => {
  expect((await plan({ models: [] })).error).toContain("no model to compare");
  const trees = Array.from({ length: 501 }, (_, at) => at + 1);
  expect((await plan({ models: [{ model: "forest", sweep: { trees } }] })).error).toContain("501 models");
});

test("refuses more fits than it can list", async () => {
  const trees = Array.from({ length: 500 }, (_, at) => at + 1);
  const fields = {
    models: [{ model: "forest", sweep: { trees } }],
    validation: { kind: "kfold", folds: 2000 },
  };
  await expect(run(fields, mixedRows(2000))).rejects.toThrow("over the limit of 1,000,000 fits");
});
