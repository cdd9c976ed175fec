import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { columnsOf, fitDirectly } from "../testing/fit-directly";
import { fitRows } from "../testing/fit-rows";
import { boosting } from "./boosting";
import sklearn from "./fixtures/sklearn.json";
import { quickExp } from "./quick-exp";
import { cars, expectStart, holed, MEASURES, mixed, part, pick } from "./testing/cars";
import { tree } from "./tree";
import { weightedQuantile } from "./weighted-quantile";

const SKLEARN = { maxLeaves: 31, minLeaf: 20, l2: 0, rowShare: 1, featureShare: 1, thresholds: 255 };
const FEW = MEASURES.toSpliced(3, 1);
const carsFor = (target) => pick(cars, [...FEW, target]);
const fitCars = (target, params, more = {}) =>
  fitDirectly(boosting, carsFor(target), { params: { ...SKLEARN, ...params }, ...more });

describe("against scikit-learn, with missing values", () => {
  const read = async (name) => pick(cars, [name])[0];
  test.each([
    ["mpg", "mpg", { rounds: 10, l2: 1 }],
    ["american", "american", { rounds: 5, maxLeaves: 4 }],
    ["origin", "origin", { rounds: 5, maxLeaves: 3 }],
    ["weighted", "mpg", { rounds: 10, l2: 1, weights: "weight" }],
    ["balanced", "origin", { rounds: 5, maxLeaves: 3, classWeights: "balanced" }],
    ["poisson", "tens", { rounds: 10, maxLeaves: 4, loss: "poisson" }],
  ])("it predicts the same: %s", async (name, target, params) => {
    const { outputs, model } = await fitCars(target, params, { read });
    expectStart(outputs, sklearn.boosting[name]);
    expect(model.version).toBe(name === "poisson" ? 2 : 1);
  });

  // Its leaves interpolate between rows, so the trees differ a little.
  test.each([
    [0.1, { loss: "quantile", quantile: 0.1 }],
    [0.5, { loss: "absolute" }],
    [0.9, { loss: "quantile", quantile: 0.9 }],
  ])("it fits the %f quantile as well", async (share, params) => {
    const { outputs } = await fitCars("mpg", { ...params, rounds: 60, maxLeaves: 6 });
    const errors = cars.map(({ mpg }, row) => mpg - outputs[row]);
    const loss =
      errors.reduce((sum, error) => sum + Math.max(share * error, (share - 1) * error), 0) / cars.length;
    expect(Math.abs(loss / sklearn.boosting.pinball[share] - 1)).toBeLessThan(0.06);
    expect(Math.abs(errors.filter((error) => error < 0).length / cars.length - share)).toBeLessThan(0.05);
  });
});

test("one full step on sparse, dense and category inputs is CART's tree", async () => {
  const random = new Random(2);
  const rows = Array.from({ length: 600 }, () => {
    const [a, b, c] = [0.1, 0.05, 0.9].map((share) => (random.uniform() < share ? 1 + random.below(9) : 0));
    const kind = "pqrs"[random.below(4)];
    return { a, b: b || null, c, kind, y: a + 2 * b + c + 4 * "qs".includes(kind) + random.normal() };
  });
  const limits = { maxLeaves: 9, minLeaf: 1 };
  const params = { ...SKLEARN, ...limits, rounds: 1, learningRate: 1 };
  const { outputs } = await fitDirectly(tree, columnsOf(rows), { params: limits });
  expectStart((await fitDirectly(boosting, columnsOf(rows), { params })).outputs, outputs);
});

test.each([
  ["squared", (y, p) => (y - p) ** 2],
  ["absolute", (y, p) => Math.abs(y - p)],
  ["quantile", (y, p) => Math.max(0.8 * (y - p), 0.2 * (p - y))],
  ["poisson", (y, p) => 2 * ((y && y * Math.log(y / p)) - y + p)],
])("the %s losses, worked out on bins and samples, are those of the saved model", (loss, lossOf) =>
  fc.assert(
    fc.asyncProperty(holed, async (signed) => {
      const rows = signed.map((row) => ({ ...row, y: Math.abs(row.y) }));
      const { model, report } = await fitDirectly(boosting, columnsOf(rows), {
        params: { loss, quantile: 0.8, rounds: 4, minLeaf: 2, bins: 9, thresholds: 3, earlyStopping: "off" },
        part: (row) => (row % 2 ? "train" : "validation"),
      });
      const errors = loadModel(model)
        .predict(rows)
        .map(({ prediction }, at) => lossOf(rows[at].y, prediction));
      // While it grows, boosting sends a category that it has not seen down one branch, and not down both.
      const seesAll = model.features.every(
        ({ name, levels }) => !levels || rows.every((row) => levels.includes(row[name])),
      );
      ["validationLoss", "loss"].forEach((field, parity) => {
        if (field === "validationLoss" && !seesAll) return;
        const own = errors.filter((_, at) => at % 2 === parity);
        expect(report.history.at(-1)[field]).toBeCloseTo(own.reduce((a, b) => a + b) / own.length, 6);
      });
    }),
    { seed: 1, numRuns: 60 },
  ),
);

test("a weighted quantile is the plain one of repeated values", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 4 })), { minLength: 1 }),
      fc.integer({ min: 1, max: 7 }),
      (pairs, eighths) => {
        const repeated = pairs.flatMap(([value, times]) => Array(times).fill(value)).sort();
        const [values, weights] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
        expect(weightedQuantile(values, weights, eighths / 8)).toBe(
          repeated[Math.ceil((repeated.length * eighths) / 8) - 1],
        );
      },
    ),
    { seed: 1 },
  ));

test("the quick exponential has 11 digits", () => {
  for (let x = -40; x <= 40; x += 0.0371) expect(Math.abs(quickExp(x) / Math.exp(x) - 1)).toBeLessThan(1e-11);
  expect([quickExp(-1e9), quickExp(1e9)]).toEqual([Math.exp(-40), Math.exp(40)]);
});

test("the median is learnt where most rows are zero", async () => {
  const rows = Array.from({ length: 200 }, (_, x) => ({ x, y: x < 150 ? 0 : 10 }));
  const { outputs } = await fitDirectly(boosting, columnsOf(rows), { params: { loss: "absolute" } });
  expect([outputs[20], outputs[180]]).toEqual([expect.closeTo(0, 1), expect.closeTo(10, 1)]);
});

test("the shares of rows and features are kept to", async () => {
  const params = { rounds: 60, learningRate: 0.001, maxLeaves: 2, rowShare: 0.3 };
  const treesOf = async (more) => (await fitCars("mpg", { ...params, ...more })).predictor.trees;
  const firstInputs = (trees) => new Set(trees.map(({ test }) => test[0] >> 1)).size;
  const trees = await treesOf({ featureShare: 0.25 });
  expect(trees.flatMap(({ cover }) => cover).reduce((a, b) => a + b) / 60 / cars.length).toBeCloseTo(0.3, 1);
  expect(firstInputs(trees)).toBe(4);
  expect(firstInputs(await treesOf({ rowShare: 1 }))).toBeLessThan(3);
});

test("it stops early and keeps its best round", async () => {
  const { predictor, report } = await fitDirectly(boosting, mixed, {
    params: { rounds: 500, learningRate: 0.8, patience: 5 },
    part: (row) => (row % 4 ? "train" : "validation"),
  });
  const losses = report.history.map(({ validationLoss }) => validationLoss);
  expect(predictor.trees).toHaveLength(losses.indexOf(Math.min(...losses)) + 1);
  expect(losses).toHaveLength(predictor.trees.length + 5);
});

test("left to itself, it finds the rounds by cross-validation and learns from all rows", async () => {
  const random = new Random(1);
  const noise = columnsOf(Array.from({ length: 400 }, () => ({ x: random.normal(), y: random.normal() })));
  const onNoise = await fitDirectly(boosting, noise, { part, params: { rowShare: 1 } });
  expect(onNoise.predictor.trees.length).toBeLessThan(10);
  expect(onNoise.predictor.trees[0].cover.reduce((a, b) => a + b)).toBe(300);
  expect(onNoise.report.notes[0]).toContain("cross-validat");
  expect((await fitDirectly(boosting, mixed)).predictor.trees.length).toBeGreaterThan(50);
  expect((await fitDirectly(boosting, noise, { params: { rounds: 70 } })).predictor.trees).toHaveLength(70);
});

test("it learns a table of four rows", async () => {
  const rows = [1, 2, 3, 4].map((x) => ({ x, y: x > 2 ? "high" : "low" }));
  expect((await fitDirectly(boosting, columnsOf(rows))).score).toBe(1);
});

describe("through a cell", () => {
  const rows = Array.from({ length: 60 }, (_, x) => ({
    x,
    w: x % 6,
    none: 0,
    y: x - 2.5,
    side: x < 30 ? "l" : "r",
  }));
  const train = (target, params) =>
    fitRows(rows, {
      model: "boosting",
      target,
      params: { rounds: 3, ...params },
      validation: { kind: "none" },
    });

  test("the weights are no feature, and rows without weight are left out", async () => {
    const { report } = await train("y", { weights: "w" });
    expect(report.features).not.toContain("w");
    expect(report.notes).toContain("Left out 10 training rows with a weight that is zero or missing.");
  });

  test.each([
    ["y", { loss: "poisson" }, '"y" is negative in 3 rows'],
    ["side", { loss: "absolute" }, "is for numbers"],
    ["y", { classWeights: "balanced" }, "need classes"],
    ["side", { classWeights: { up: 2 } }, 'name "up"'],
    ["y", { weights: "none" }, "No training row has a weight"],
    ["side", { weights: "y" }, "negative in 3 rows"],
  ])("%s with %j is refused", (target, params, message) =>
    expect(train(target, params)).rejects.toThrow(message),
  );
});
