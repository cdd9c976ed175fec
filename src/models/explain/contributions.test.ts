import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { columnsOfRows } from "../../notebook/row-table";
import { mean, sum } from "../../numeric/summary";
import { loadModel } from "../../runtime";
import { applyModel } from "../../runtime/apply";
import { valueAt } from "../../runtime/column";
import { prepareExplainer } from "../../runtime/explain/explain";
import { modelKinds } from "../registry";
import { fitRows } from "../testing/fit-rows";
import { mixedRows } from "../testing/tables";

const rows = mixedRows(200);
const features = ["x", "colour", "noise"];
const QUICK = { net: { epochs: 30, members: 2 }, forest: { trees: 20 }, auto: { effort: 0.1 } };
const fit = async (model, target, more = {}, table = rows) =>
  (await fitRows(table, { model, target, features, params: QUICK[model] ?? {}, importance: false, ...more }))
    .model;

function expectSums(file, given) {
  const model = loadModel(JSON.stringify(file));
  const [predictions, explanations] = [model.predict(given), model.explain(given)];
  explanations.forEach((all, row) => {
    for (const { name } of file.targets) {
      const { base, contributions, label } = all.targets?.[name] ?? all;
      const { prediction, probabilities } = predictions[row].targets?.[name] ?? predictions[row];
      if (probabilities) expect(label).toBe(prediction);
      expect(base + sum(Object.values(contributions))).toBeCloseTo(probabilities?.[label] ?? prediction, 8);
    }
  });
  return explanations;
}

const cases = Object.entries(modelKinds).flatMap(([name, { only }]) => [
  ...(only === "classification" ? [] : [[name, "amount"]]),
  ...(only === "regression" ? [] : [[name, "group"]]),
]);

test.each(cases)(
  "%s on %s: the contributions add up, and go to the columns that matter",
  async (name, target) => {
    const file = await fit(name, target);
    const explained = expectSums(file, [
      ...rows.slice(0, 40),
      { x: null, colour: "mauve", noise: 1e3 },
    ]).slice(0, 40);
    const size = (column) => mean(explained.map(({ contributions }) => Math.abs(contributions[column])));
    expect(size("noise")).toBeLessThan(Math.min(size("x"), size("colour")) / 3);
    // A row gets the same answer alone.
    expect(loadModel(file).explain([rows[7]])).toEqual([explained[7]]);
    if (target === "group") return;
    // Each unit of x is worth 200.
    const errors = explained.map(({ contributions }, row) => Math.abs(contributions.x - 200 * rows[row].x));
    expect(mean(errors)).toBeLessThan(45);
  },
  60_000,
);

test("a linear model's contribution is its coefficient times the distance from the mean", async () => {
  const { model, report } = await fitRows(rows, {
    model: "linear",
    target: "amount",
    features,
    validation: { kind: "none" },
  });
  const [{ base, contributions }] = loadModel(model).explain([rows[0]]);
  const slope = report.coefficients.find(({ term }) => term === "x").estimate;
  expect(contributions.x).toBeCloseTo(slope * (rows[0].x - mean(rows.map(({ x }) => x))), 6);
  expect(base).toBeCloseTo(mean(rows.map(({ amount }) => amount)), 6);
});

test("adds up through a logarithm, for three classes and for several targets", async () => {
  const some = rows.slice(0, 10);
  for (const name of ["linear", "boosting"])
    expectSums(await fit(name, "amount", { params: { transform: "log" } }), some);
  for (const name of ["logistic", "boosting", "forest"])
    expectSums(await fit(name, "colour", { features: ["x", "amount"] }), some);
  const [{ targets }] = expectSums(
    await fit("net", ["amount", "x"], { features: ["colour", "noise"] }),
    some,
  );
  expect(Object.keys(targets)).toEqual(["amount", "x"]);
});

test("a blend that is all baseline has only a base", async () => {
  const file = await fit("linear", "amount");
  const predictor = { kind: "linear", link: "identity", intercepts: [7], weights: [[]] };
  const member = { model: "baseline", weight: 1, inputs: [], fits: [{ target: file.targets[0], predictor }] };
  const [explained] = expectSums({ ...file, predictor: { kind: "blend", members: [member] } }, [rows[0]]);
  expect(explained).toEqual({ base: 7, contributions: { x: 0, colour: 0, noise: 0 } });
});

test("a net's background holds means of slices and gaps, and no row's value", async () => {
  const table = rows.map((row, at) => ({ ...row, x: at % 4 ? at * at + 0.5 : null }));
  const { background } = await fit(
    "net",
    "amount",
    { validation: { kind: "none" }, params: { epochs: 1, layers: [], scaling: "standard" } },
    table,
  );
  const { values } = background.find(({ name }) => name === "x");
  expect(values.filter((value) => value === null)).toHaveLength(4);
  expect(values.filter((value) => value !== null && table.some(({ x }) => x === value))).toEqual([]);
  expect((await fit("boosting", "amount")).background).toBeUndefined();
});

test("files without a background or covers are explained from their fills and levels", async () => {
  const net = JSON.parse(readFileSync("src/runtime/samples/by-hand.v1.model.json", "utf8"));
  const [{ contributions }] = expectSums(net, [
    { size: net.features[0].fill, zip: "007", day: "1970-01-02" },
  ]);
  expect(contributions.size).toBe(0);

  const boosted = await fit("boosting", "amount");
  for (const tree of boosted.predictor.trees) delete tree.cover;
  delete boosted.features[1].shares;
  const [red] = expectSums(boosted, [{ x: 1, colour: "red", noise: 0 }]);
  expect(red.contributions.x / 200).toBeCloseTo(1, 0);
  expect(red.contributions.colour / 267).toBeCloseTo(1, 0);
  expect(() => loadModel({ ...net, background: [{ name: "size", values: [] }] })).toThrow("background");
});

test("a few trees of a forest give roughly what all do", async () => {
  const file = await fit("forest", "amount");
  const columns = columnsOfRows([{ x: 1, colour: "blue", noise: 0 }]);
  const [exact, rough] = [false, true].map(
    (rough) => prepareExplainer(file, 0.01, rough)(columns)[0].amounts,
  );
  expect(rough).not.toEqual(exact);
  expect([...rough]).toEqual([...exact].map((amount) => expect.closeTo(amount, -2)));
});

test("reasons are sentences, the strongest first", async () => {
  const reasonsOf = async (name, target, row) =>
    applyModel(await fit(name, target), columnsOfRows([row]), { reasons: 2 })
      .columns.filter((column) => column.name.startsWith("reason_"))
      .map((column) => valueAt(column, 0));
  expect(await reasonsOf("linear", "amount", { x: -2.5, colour: "red", noise: 0 })).toEqual([
    expect.stringMatching(/^x is -2.5: lowers amount by [45]\d\d$/),
    expect.stringMatching(/^colour is red: raises amount by 2\d\d$/),
  ]);
  // What speaks against the predicted class is no reason for it.
  expect(await reasonsOf("lda", "group", { x: 3, colour: "blue", noise: 0 })).toEqual([
    expect.stringMatching(/^x is 3: makes high likelier by \d+ points$/),
    null,
  ]);
});
