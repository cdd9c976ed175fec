import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { columnsOf, fitDirectly } from "../testing/fit-directly";
import { digitsCsv, mixedRows } from "../testing/tables";
import { boosting } from "./boosting";
import sklearn from "./fixtures/sklearn.json";
import { forest } from "./forest";
import { tree } from "./tree";

const cars = JSON.parse(readFileSync("node_modules/vega-datasets/data/cars.json", "utf8"))
  .filter((car) => car.Miles_per_Gallon)
  .map((car) => ({
    ...car,
    mpg: car.Miles_per_Gallon,
    origin: car.Origin,
    american: String(car.Origin === "USA"),
  }));
const whole = cars.filter((car) => car.Horsepower);
const MEASURES = ["Cylinders", "Displacement", "Horsepower", "Weight_in_lbs", "Acceleration"];
const pick = (rows, names) =>
  columnsOf(rows.map((row) => Object.fromEntries(names.map((name) => [name, row[name]]))));
const part = (row) => (row % 4 ? "train" : "test");
const expectStart = (outputs, expected) =>
  expected.forEach((value, at) => expect(outputs[at]).toBeCloseTo(value, 4));
const mixed = pick(mixedRows(), ["x", "colour", "noise", "amount"]);

describe("against scikit-learn", () => {
  test.each([
    ["mpg", { maxLeaves: 12, minLeaf: 5 }],
    ["origin", { maxDepth: 3, minLeaf: 5 }],
  ])("a tree predicts the same %s", async (target, params) => {
    expectStart(
      (await fitDirectly(tree, pick(whole, [...MEASURES, target]), { params })).outputs,
      sklearn.tree[target],
    );
  });

  test.each([
    ["mpg", { rounds: 10, l2: 1 }],
    ["american", { rounds: 5, maxLeaves: 4 }],
    ["origin", { rounds: 5, maxLeaves: 3 }],
  ])("boosting predicts the same %s, with missing values", async (target, params) => {
    const columns = pick(cars, [...MEASURES.toSpliced(3, 1), target]);
    expectStart((await fitDirectly(boosting, columns, { params })).outputs, sklearn.boosting[target]);
  });

  test("a forest scores within 1.5 points", async () => {
    const lines = digitsCsv().trim().split("\n").slice(1);
    const digits = columnsOf(lines.map((line) => line.split(",").map(Number)));
    const { score } = await fitDirectly(forest, digits, { part, task: "classification" });
    expect(Math.abs(score - sklearn.forest.digits)).toBeLessThan(0.015);
    const mpg = await fitDirectly(forest, pick(whole, [...MEASURES, "mpg"]), { part });
    expect(Math.abs(mpg.score - sklearn.forest.mpg)).toBeLessThan(0.015);
  });
});

const holed = fc.array(
  fc.record({
    a: fc.option(
      fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e300, max: 1e300, noNaN: true })),
    ),
    b: fc.option(fc.constantFrom("p", "q", "r", "s")),
    y: fc.integer({ min: -50, max: 50 }),
  }),
  { minLength: 6, maxLength: 60, size: "max" },
);

test("a full tree gives each training row the mean of the rows that look like it", () =>
  fc.assert(
    fc.asyncProperty(holed, async (rows) => {
      const { model } = await fitDirectly(tree, columnsOf(rows));
      loadModel(JSON.stringify(model))
        .predict(rows)
        .forEach(({ prediction }, at) => {
          const alike = rows.filter(({ a, b }) => a === rows[at].a && b === rows[at].b);
          expect(prediction).toBeCloseTo(alike.reduce((sum, { y }) => sum + y, 0) / alike.length, 8);
        });
    }),
    { seed: 1, numRuns: 100 },
  ));

test("boosting's losses, worked out on bins, are those of the saved model", () =>
  fc.assert(
    fc.asyncProperty(holed, async (rows) => {
      const { model, report } = await fitDirectly(boosting, columnsOf(rows), {
        params: { rounds: 4, minLeaf: 2, bins: 9, earlyStopping: "off" },
        part: (row) => (row % 2 ? "train" : "validation"),
      });
      const errors = loadModel(model)
        .predict(rows)
        .map(({ prediction }, at) => (prediction - rows[at].y) ** 2);
      ["validationLoss", "loss"].forEach((field, parity) => {
        const own = errors.filter((_, at) => at % 2 === parity);
        expect(report.history.at(-1)[field]).toBeCloseTo(own.reduce((a, b) => a + b) / own.length, 6);
      });
    }),
    { seed: 1, numRuns: 100 },
  ));

test("one split finds the best subset of categories, or that a value is missing", async () => {
  const rules = async (rows) =>
    (await fitDirectly(tree, columnsOf(rows))).report.rules.map(({ rule }) => rule);
  expect(await rules([..."abcde"].map((c) => ({ c, y: "bd".includes(c) ? 1 : 0 })))).toEqual([
    "c is not in {b, d}",
    "c is in {b, d}",
  ]);
  expect(await rules([1, 2, 3, null].map((x) => ({ x, y: x ? 1 : 0 })))).toEqual([
    "x is not missing",
    "x is missing",
  ]);
  expect(await rules([0.1, 0.2, 0.2, null].map((x) => ({ x, y: x === 0.2 ? 1 : 0 })))).toEqual([
    "x ≤ 0.15 (or missing)",
    "x > 0.15",
  ]);
});

test("rules merge a column's thresholds, and write dates as dates", async () => {
  const [day, y] = columnsOf([1, 3, 5].map((at) => ({ day: Date.UTC(2024, 0, at), y: at === 3 ? 12.5 : 0 })));
  const { report } = await fitDirectly(tree, [{ ...day, type: "date" }, y]);
  expect(report.rules).toContainEqual({ rule: "2024-01-02 < day ≤ 2024-01-04", prediction: 12.5, rows: 1 });
});

test("boosting stops early and keeps its best round", async () => {
  const { predictor, report } = await fitDirectly(boosting, mixed, {
    params: { rounds: 500, learningRate: 0.8, patience: 5 },
    part: (row) => (row % 4 ? "train" : "validation"),
  });
  const losses = report.history.map(({ validationLoss }) => validationLoss);
  expect(predictor.trees).toHaveLength(losses.indexOf(Math.min(...losses)) + 1);
  expect(losses).toHaveLength(predictor.trees.length + 5);
});

test.each([
  ["forest", forest, { trees: 5000 }],
  ["boosting", boosting, { rounds: 10_000, learningRate: 1 }],
])("a stopped %s keeps what it has", async (_, kind, params) => {
  const monitor = { report() {}, breathe: async () => "stop" };
  const { report, score } = await fitDirectly(kind, mixed, { params, monitor });
  expect(report.notes[0]).toContain("Stopped by you");
  expect(score).toBeGreaterThan(0.8);
});

test.each([
  ["a loop", (first) => (first.next[1] = 0)],
  ["an input that is not there", (first) => (first.test[0] = 6)],
  ["an output that is not there", (first) => (first.next[3] = 1)],
  ["a lost value", (first) => first.value.pop()],
  ["a lost node", (first) => first.test.pop()],
  ["an empty rule", (first) => (first.value[0] = null)],
])("the runtime refuses a tree with %s", async (_, damage) => {
  const { model } = await fitDirectly(tree, mixed, { params: { maxDepth: 2 } });
  damage(model.predictor.trees[0]);
  expect(() => loadModel(model)).toThrow("damaged");
});
