import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { columnsOf, fitDirectly } from "../testing/fit-directly";
import { digitsCsv } from "../testing/tables";
import { boosting } from "./boosting";
import sklearn from "./fixtures/sklearn.json";
import { forest } from "./forest";
import { expectStart, holed, MEASURES, mixed, part, pick, whole } from "./testing/cars";
import { tree } from "./tree";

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

  test("a tree with class weights predicts the same", async () => {
    const params = { maxDepth: 3, minLeaf: 5, classWeights: { Europe: 3.3, Japan: 1.7 } };
    const { outputs } = await fitDirectly(tree, pick(whole, [...MEASURES, "origin"]), { params });
    expectStart(outputs, sklearn.tree.weighted);
  });

  test("a forest scores within 1.5 points", async () => {
    const lines = digitsCsv().trim().split("\n").slice(1);
    const digits = columnsOf(lines.map((line) => line.split(",").map(Number)));
    const { score } = await fitDirectly(forest, digits, { part, task: "classification" });
    expect(Math.abs(score - sklearn.forest.digits)).toBeLessThan(0.015);
    const mpg = await fitDirectly(forest, pick(whole, [...MEASURES, "mpg"]), {
      part,
      params: { featureShare: 1, minLeaf: 1, smooth: false },
    });
    expect(Math.abs(mpg.score - sklearn.forest.mpg)).toBeLessThan(0.015);
  });
});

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

describe("a forest", () => {
  const origins = pick(whole, [...MEASURES, "origin"]);

  test("rules no class out, unless told not to smooth", async () => {
    const least = async (params) =>
      Math.min(...(await fitDirectly(forest, origins, { part, params })).outputs);
    expect(await least({ trees: 20 })).toBeGreaterThan(1e-4);
    expect(await least({ trees: 20, bootstrap: false })).toBeGreaterThan(1e-4);
    expect(await least({ trees: 20, smooth: false })).toBe(0);
  });

  test("falls back on the baseline where there is only noise", async () => {
    const random = new Random(1);
    const noise = columnsOf(Array.from({ length: 1200 }, () => ({ x: random.normal(), y: random.normal() })));
    const scoreOf = async (smooth) =>
      (await fitDirectly(forest, noise, { part, params: { trees: 20, smooth } })).score;
    expect(await scoreOf(false)).toBeLessThan(-0.1);
    expect(await scoreOf(true)).toBeGreaterThan(-0.02);
  });

  test("with balanced classes and nothing to split on, gives them equal chances", async () => {
    const columns = columnsOf(Array.from({ length: 1000 }, (_, row) => ({ x: 1, y: row % 10 ? "a" : "b" })));
    const { outputs } = await fitDirectly(forest, columns, { params: { classWeights: "balanced" } });
    expect(outputs[1]).toBeCloseTo(0.5, 1);
  });

  test("of one tree on all rows and features is that tree, where each value has a bin", async () => {
    const columns = pick(whole, ["Displacement", "Horsepower", "mpg"]);
    const limits = { maxDepth: 3, minLeaf: 5 };
    const params = { ...limits, trees: 1, bootstrap: false, featureShare: 1 };
    const alone = await fitDirectly(tree, columns, { params: limits });
    expectStart((await fitDirectly(forest, columns, { params })).outputs, alone.outputs);
  });
});

test.each([
  ["tree", tree, { maxDepth: 4 }],
  ["forest", forest, { trees: 1, bootstrap: false, maxDepth: 4 }],
  ["boosting", boosting, { rounds: 1, rowShare: 1 }],
])("the cover of a %s counts the rows that reach each leaf", async (_, kind, params) => {
  const { predictor, outputs } = await fitDirectly(kind, mixed, { params });
  const [{ test, value, cover }] = predictor.trees;
  const byValue = value.filter((_, node) => test[node] < 0).map((amount, leaf) => [amount, cover[leaf]]);
  const predictions = [...new Set(outputs.toSorted())];
  expect(byValue.sort((a, b) => a[0] - b[0]).map(([, rows]) => rows)).toEqual(
    predictions.map((each) => outputs.filter((output) => output === each).length),
  );
});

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

test.each([
  ["forest", forest, { trees: 5000 }],
  ["boosting", boosting, { rounds: 10_000, learningRate: 1 }],
])("a stopped %s keeps what it has", async (_, kind, params) => {
  const monitor = { report() {}, yieldControl: async () => "stop" };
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
