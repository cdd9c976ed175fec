import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { columnsOfRows } from "../../notebook/row-table";
import { Random } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { loadModel } from "../../runtime";
import { predictColumns } from "../../runtime/predict";
import { modelKinds } from "../registry";
import { fitRows } from "../testing/fit-rows";
import { conformalEnds } from "./fit-ranges";

/** The noise in `y` is five times as large where `shaky` is "yes", which has no part in its mean. */
function noisyRows(count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const x = random.normal();
    const shaky = random.below(2) ? "yes" : "no";
    const noise = random.normal() * (shaky === "yes" ? 5 : 1);
    return { x, shaky, y: 3 * x + noise, price: Math.exp(x + random.normal() / 2) };
  });
}

const rows = noisyRows(1500);
const fresh = noisyRows(2000, 2);
const features = ["x", "shaky"];
const train = async (cell, data = rows, services = {}) =>
  (await fitRows(data, { target: "y", features, importance: false, ...cell }, services)).model;
const rangesOf = (model, target) =>
  loadModel(JSON.stringify(model))
    .predict(fresh, { interval: true })
    .map((result) => (result.targets?.[target] ?? result).interval);
const coverage = (ranges, target) =>
  mean(
    ranges.map(({ lower, upper }, at) => Number(lower <= fresh[at][target] && fresh[at][target] <= upper)),
  );
const widthWhere = (ranges, holds) =>
  mean(ranges.flatMap(({ lower, upper }, at) => (holds(fresh[at]) ? upper - lower : [])));

function expectSound(ranges, target = "y") {
  expect(coverage(ranges, target)).toBeGreaterThan(0.925);
  expect(coverage(ranges, target)).toBeLessThan(0.99);
}

const SMALL = { net: { epochs: 8, learningRate: 0.02 }, auto: { effort: 0.02 }, forest: { trees: 30 } };

test.each([
  ...Object.keys(modelKinds)
    .filter((model) => modelKinds[model].only !== "classification")
    .map((model) => ({ model, params: SMALL[model] ?? {} })),
  { model: "boosting", params: { rounds: 30 } },
  { model: "forest", params: { trees: 10, bootstrap: false } },
  { model: "net", params: SMALL.net, validation: { kind: "none" } },
  { model: "tree", params: { maxDepth: 4, eliminate: true } },
])("$model $params: ranges hold 95% of new values, and are wider where the noise is", async (cell) => {
  const model = await train(cell);
  const ranges = rangesOf(model, "y");
  expectSound(ranges);
  if (model.features.length < 2) return;
  const [wide, narrow] = ["yes", "no"].map((value) => widthWhere(ranges, ({ shaky }) => shaky === value));
  expect(wide / narrow).toBeGreaterThan(2);
});

describe("a target that is never negative", () => {
  test("gets no negative end, even where the prediction is", async () => {
    const model = await train({ model: "ridge", target: "price" });
    const ranges = rangesOf(model, "price");
    expect(
      loadModel(model)
        .predict(fresh)
        .some(({ prediction }) => prediction < 0),
    ).toBe(true);
    expect(ranges.every(({ lower, upper }) => lower >= 0 && upper > lower)).toBe(true);
    expectSound(ranges, "price");
  });

  test("on the log scale, has the ends that its noise gives", async () => {
    const model = await train({ model: "linear", target: "price", params: { transform: "log" } });
    const [{ interval }] = loadModel(model).predict([{ x: 1, shaky: "no" }], { interval: true });
    expect(Math.abs(Math.log(interval.lower) - (1 - 0.98))).toBeLessThan(0.15);
    expect(Math.abs(Math.log(interval.upper) - (1 + 0.98))).toBeLessThan(0.15);
  });
});

test("several targets each get their own", async () => {
  const model = await train({ model: "net", params: SMALL.net, target: ["y", "price"] });
  for (const target of ["y", "price"]) expectSound(rangesOf(model, target), target);
  const given = columnsOfRows(fresh.slice(0, 2));
  const inputs = model.features.map(({ name }) => given.find((column) => column.name === name));
  const { columns } = predictColumns(model, inputs, { interval: true });
  expect(columns.map(({ name }) => name)).toEqual(
    ["y", "price"].flatMap((name) => ["", "_lower", "_upper"].map((end) => `prediction_${name}${end}`)),
  );
  expect(columns[5].values[1]).toBe(rangesOf(model, "price")[1].upper);
});

test("unless asked, only least squares gives an interval, which is its classical one", async () => {
  const [first] = fresh;
  expect(loadModel(await train({ model: "ridge" })).predict([first])[0]).not.toHaveProperty("interval");
  const { ranges, ...released } = await train({ model: "linear", features: ["x"], params: { level: 0.8 } });
  const classical = loadModel(released).predict([first]);
  expect(released.version).toBe(1);
  expect(classical[0].interval.level).toBe(0.8);
  expect(loadModel({ ...released, ranges }).predict([first])).toEqual(classical);
  expect(loadModel({ ...released, ranges }).predict([first], { interval: true })[0].interval.level).toBe(
    0.95,
  );
  expect(loadModel(released).predict([first], { interval: true })).toEqual(classical);
});

test("a model without ranges, or with damaged ones, says so", async () => {
  const { ranges, ...released } = await train({ model: "ridge" });
  expect(() => rangesOf(released)).toThrow("no ranges");
  expect(() => loadModel({ ...released, ranges: [] })).toThrow("damaged");
  const spread = { ...ranges[0].spread, inputs: [99] };
  expect(() => loadModel({ ...released, ranges: [{ ...ranges[0], spread }] })).toThrow("damaged");
  expect(() => loadModel({ ...released, ranges: [{ ...ranges[0], spread: 0 }] })).toThrow("damaged");
  const classifier = await train({ model: "logistic", target: "shaky", features: ["x"] });
  expect(() => rangesOf(classifier)).toThrow("predicts classes");
});

test("too few rows give a lower level, and an exact fit no width", async () => {
  expect(rangesOf(await train({ model: "ridge" }, rows.slice(0, 9)))[0].level).toBe(0.9);
  const steps = rows.map((row) => ({ ...row, y: row.shaky === "yes" ? 1.5 : 0.5 }));
  expect(widthWhere(rangesOf(await train({ model: "tree", task: "regression" }, steps)), () => true)).toBe(0);
});

test("the ends are the order statistics that leave one gap in twenty outside", () => {
  const upTo = (count, from = 1) => Float64Array.from({ length: count }, (_, at) => from + at);
  expect(conformalEnds(upTo(19))).toEqual({ level: 0.95, low: -19, high: 19 });
  expect(conformalEnds(upTo(99))).toEqual({ level: 0.95, low: -95, high: 95 });
  expect(conformalEnds(upTo(399, -99))).toEqual({ level: 0.95, low: -90, high: 290 });
});

test("the frozen sample gives the ends that were worked out by hand", () => {
  const model = loadModel(readFileSync("src/runtime/samples/ranges.v1.model.json", "utf8"));
  const results = model.predict([{ x: -1 }, { x: 1 }, { x: 6 }], { interval: true });
  expect(results.map(({ interval: { lower, upper } }) => [lower, upper])).toEqual([
    [0, 3],
    [8, 13],
    [52, 72],
  ]);
});
