import { expect, test } from "vitest";
import { csvOf, notebookOf, runNotebook, trainOn } from "../../notebook/testing/notebooks";
import { loadModel } from "../../runtime";
import { mixedRows } from "../testing/tables";

const rows = mixedRows();
const quick = { epochs: 40, learningRate: 0.02 };

test("predicts several numbers at once, each in its own units", async () => {
  const data = rows.map(({ x }) => ({ x, big: 1000 * x + 5000, small: -x / 100 }));
  const { model, report } = await trainOn(data, { target: ["big", "small"], params: quick });
  expect(Math.min(report.byTarget.big.r2, report.byTarget.small.r2)).toBeGreaterThan(0.99);
  const [{ targets }] = loadModel(model).predict([{ x: 1 }]);
  expect(targets.big.prediction / 6000).toBeCloseTo(1, 1);
  expect(targets.small.prediction).toBeCloseTo(-0.01, 2);
});

test("several two-class targets are N of K, and a mix is refused", async () => {
  const data = rows.map(({ x, noise, colour }) => ({
    x,
    noise,
    colour,
    right: x > 0,
    up: noise > 0 ? "up" : "down",
  }));
  const { model, report } = await trainOn(data, { target: ["right", "up"], params: quick });
  expect(report.metrics.accuracy).toBeGreaterThan(0.9);
  const [{ targets }] = loadModel(model).predict([{ x: 1.5, noise: -1.5, colour: "red" }]);
  expect([targets.right.prediction, targets.up.prediction]).toEqual([true, "down"]);
  await expect(trainOn(data, { target: ["x", "colour"] })).rejects.toThrow("all be numbers");
});

test("class weights move the odds by their ratio", async () => {
  // The feature says nothing, so the best guess is the weighted share of each class.
  const data = Array.from({ length: 200 }, (_, at) => ({
    side: at < 100 ? "a" : "b",
    y: at % 5 ? "no" : "yes",
  }));
  async function chanceOfYes(classWeights) {
    const params = { layers: [], fullBatch: true, learningRate: 0.1, epochs: 200, classWeights };
    const { model } = await trainOn(data, { target: "y", params, validation: { kind: "none" } });
    return loadModel(model).predict([{ side: "a" }])[0].probabilities.yes;
  }
  expect(await chanceOfYes(undefined)).toBeCloseTo(0.2, 2);
  expect(await chanceOfYes("balanced")).toBeCloseTo(0.5, 2);
  expect(await chanceOfYes({ yes: 16 })).toBeCloseTo(0.8, 2);
  await expect(chanceOfYes({ maybe: 2 })).rejects.toThrow('"maybe"');
});

test("an embedding learns more categories than 0/1 inputs could hold, from a column of integers", async () => {
  const data = Array.from({ length: 3000 }, (_, at) => ({
    shop: at % 300,
    day: at % 7,
    sales: Math.sin(at % 300),
  }));
  const params = { layers: [{ kind: "embedding", size: 2 }], ...quick };
  const { model, report } = await trainOn(data, { target: "sales", categories: ["shop"], params });
  expect(report.metrics.r2).toBeGreaterThan(0.98);
  const [known, unknown] = loadModel(model).predict([
    { shop: 290, day: 1 },
    { shop: 999, day: 1 },
  ]);
  expect(known.prediction).toBeCloseTo(Math.sin(290), 1);
  expect(Math.abs(unknown.prediction)).toBeLessThan(0.3);
});

test("a net that reshapes its input keeps constant pixels", async () => {
  const data = rows.map(({ x, noise, group }) => ({ p1: 0, p2: x, p3: noise, p4: 0, group }));
  const params = {
    epochs: 1,
    scaling: "shared",
    layers: [{ kind: "reshape", shape: [2, 2, 1] }, { kind: "flatten" }],
  };
  const { model } = await trainOn(data, { target: "group", params });
  expect(model.features.map(({ name }) => name)).toEqual(["p1", "p2", "p3", "p4"]);
  expect(new Set(model.features.map(({ scale }) => scale)).size).toBe(1);
});

test("an autoencoder's bottleneck is a table, and another net can start from its weights", async () => {
  const data = csvOf(rows.map(({ x }) => ({ a: x, b: 2 * x + 1, c: -x })));
  const layers = [{ kind: "dense", name: "code", units: 1, activation: "linear" }];
  const net = { kind: "model", table: "table", task: "autoencoder" };
  const { first, codes, second } = await runNotebook(
    notebookOf(
      [
        { name: "table", kind: "data", file: "t.csv" },
        { ...net, name: "first", params: { layers, ...quick } },
        { name: "codes", kind: "predict", model: "first", table: "table", layer: "code" },
        {
          ...net,
          name: "second",
          startFrom: "first",
          seed: 9,
          params: { layers, iterations: 1, learningRate: 1e-9 },
        },
      ],
      { "t.csv": data },
    ),
  );
  expect(first.trained.report.metrics.r2).toBeGreaterThan(0.999);
  expect(codes.output.table.columns.map(({ name }) => name)).toEqual(["a", "b", "c", "code_1"]);
  expect(second.trained.report.metrics.r2).toBeGreaterThan(0.999);
  expect(second.trained.model.features).toEqual(first.trained.model.features);
});

test("the decision surface is what the exported model predicts on its grid", async () => {
  const { model, report } = await trainOn(rows, {
    target: "group",
    features: ["x", "colour"],
    params: quick,
  });
  const { axes, labels, predicted } = report.surface;
  const grid = axes[1].labels.flatMap((colour) => axes[0].values.map((x) => ({ x, colour })));
  expect(predicted.map((at) => labels[at])).toEqual(
    loadModel(model)
      .predict(grid)
      .map(({ prediction }) => prediction),
  );
  expect(new Set(predicted).size).toBe(2);
});

test.each([
  [{ loss: "crossEntropy" }, "is for one target with classes"],
  [{ classWeights: "balanced" }, "Class weights need classes"],
  [
    { layers: [30_000, 30_000].map((units) => ({ kind: "dense", units })) },
    /needs about [\d.]+ GB.*limit is 2 GB/,
  ],
])("refuses settings that cannot work (%#)", async (params, message) => {
  await expect(trainOn(rows, { target: "amount", params })).rejects.toThrow(message);
});
