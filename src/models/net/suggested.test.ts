import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { suggestNet } from "../../nets/suggested";
import { csvOf, notebookOf, runNotebook, trainOn } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { loadModel } from "../../runtime";
import { numberColumn, textColumn } from "../../runtime/column";
import { runOnGraph } from "../../runtime/graph/predict";
import { communities, trainOnGraph } from "../gnn/testing/graphs";
import { mixedRows } from "../testing/tables";
import { readSample } from "../validation/sample";
import { validationSchema } from "../validation/schema";
import { dealMembers } from "./member-rows";

const rows = mixedRows();
const kindsOf = ({ predictor }) => predictor.layers.map(({ kind }) => kind);
const rmseOf = (model, data, target) =>
  Math.sqrt(
    mean(
      loadModel(model)
        .predict(data)
        .map(({ prediction }, at) => (prediction - data[at][target]) ** 2),
    ),
  );

test("the suggested net has bins and members, and its file predicts what was scored", async () => {
  const data = rows.map((row, at) => ({ ...row, split: at % 4 ? "train" : "test" }));
  const { model, report } = await trainOn(data, {
    target: "amount",
    validation: { kind: "column" },
    params: { epochs: 5 },
  });
  expect(kindsOf(model)).toEqual(["bins", "dense", "dense", "dense"]);
  expect([model.version, model.predictor.members, report.training.members]).toEqual([2, 5, 5]);
  expect(report.rows).toEqual({ train: 225, validation: 0, test: 75 });
  expect(report.importance).toHaveLength(4);
  const { values } = model.predictor.layers[1].weights.kernel;
  expect(JSON.stringify(values).length / values.length).toBeLessThan(8);
  const tested = data.filter(({ split }) => split === "test");
  expect(rmseOf(model, tested, "amount") / report.metrics.rmse).toBeCloseTo(1, 5);
});

test("bins' edges come from the training rows alone", async () => {
  const data = rows.map(({ x, amount }, at) =>
    at % 4 ? { x, amount, split: "train" } : { x: 99 + at, amount, split: "test" },
  );
  const params = { epochs: 1, scaling: "none" };
  const { model } = await trainOn(data, { target: "amount", validation: { kind: "column" }, params });
  const greatest = Math.max(...data.flatMap(({ x, split }) => (split === "train" ? x : [])));
  expect(model.predictor.layers[0].weights.high.values.at(-1)).toBeCloseTo(greatest, 5);
});

test.each([
  { target: "amount", params: { layers: [{ kind: "dense" }] } },
  { target: "amount", params: { weights: { "output/bias": [0] } } },
  { task: "autoencoder", params: {} },
])("nothing is suggested for %j", async (cell) => {
  const { model } = await trainOn(rows, { ...cell, params: { ...cell.params, epochs: 1 } });
  expect(kindsOf(model)).not.toContain("bins");
  expect([model.predictor.members, model.features[0].kind]).toEqual([undefined, "number"]);
});

test("a wide table gets no bins, and a long one a single member", () => {
  const numbers = (count) => Array(count).fill(256);
  expect(suggestNet({ rows: 5000, inputs: 784, outputs: 10 }, numbers(784), true).layers[0].kind).toBe(
    "dense",
  );
  expect(suggestNet({ rows: 1e6, inputs: 20, outputs: 1 }, numbers(20), true).members).toBe(1);
});

test("a net starts from the members and bins of one that saw fewer values", async () => {
  const data = rows.map(({ x, amount }, at) => ({ x, level: at % 6, amount }));
  const net = { kind: "model", target: "amount", features: ["x", "level"] };
  const { first, second } = await runNotebook(
    notebookOf(
      [
        { name: "few", kind: "data", file: "few.csv" },
        { name: "all", kind: "data", file: "all.csv" },
        { ...net, name: "first", table: "few", params: { epochs: 2 } },
        {
          ...net,
          name: "second",
          table: "all",
          startFrom: "first",
          params: { iterations: 1, learningRate: 1e-9 },
        },
      ],
      { "few.csv": csvOf(data.filter(({ level }) => level < 4)), "all.csv": csvOf(data) },
    ),
  );
  expect(second.trained.report.notes).toEqual([]);
  expect(rmseOf(second.trained.model, data, "amount")).toBeCloseTo(
    rmseOf(first.trained.model, data, "amount"),
    2,
  );
});

test("a graph net has members too", async () => {
  const { graph } = communities();
  const params = { members: 3, epochs: 20, withoutEdges: false };
  const { model, report } = await trainOnGraph(graph, {
    target: "group",
    validation: { kind: "none" },
    features: ["x", "y"],
    params,
  });
  expect([model.version, model.predictor.members]).toEqual([2, 3]);
  const { outputs } = runOnGraph(model, graph);
  const chances = Array.from({ length: 150 }, (_, node) => outputs[3 * node + (node % 3)]);
  expect(-mean(chances.map(Math.log))).toBeCloseTo(report.metrics.logLoss, 4);
});

test("the frozen sample with bins and members predicts as worked out by hand", () => {
  const text = readFileSync("src/runtime/samples/members.v2.model.json", "utf8");
  const model = loadModel(text);
  // At x = 3 the ramps are ½ and −¼, so the members give 3 + 1 − 1 + 1 and 0 + 2 + 2 + 2.
  expect(model.focus("bins1")([{ x: 3 }])).toEqual([[3, 0.5, -0.25]]);
  expect(model.predict([{ x: 3 }])[0].prediction).toBe(5);
  expect(() => loadModel(text.replace('"members": 2', '"members": 3'))).toThrow("damaged");
  expect(() => loadModel(text.replace("[0, 0]", "[0, 1]"))).toThrow("damaged");
});

async function dealt(validation, sizes = { rows: 200, groups: 23 }) {
  const random = new Random(5);
  const column = (name, valueAt) =>
    numberColumn(
      name,
      Array.from({ length: sizes.rows }, (_, at) => valueAt(at)),
    );
  const columns = {
    y: column("y", () => random.normal()),
    patient: column("patient", () => random.below(sizes.groups)),
  };
  const split = textColumn(
    "split",
    Array.from({ length: sizes.rows }, (_, at) => validation.roles?.[at % validation.roles.length] ?? ""),
  );
  const { roles, ...given } = validation;
  const job = {
    plan: { task: "regression", targets: [{ name: "y" }] },
    validation: validationSchema.parse(given),
    seed: 1,
  };
  const sample = await readSample(job, async (name) => ({ ...columns, split })[name]);
  const main = await sample.mainSplit();
  const context = {
    split: sample.withValidationRows(main),
    groups: sample.groups,
    target: sample.targets[0],
    seed: 1,
  };
  return { main, patients: columns.patient.values, members: dealMembers(context, 5)?.own };
}

test("members watch each training row once, and keep groups together", async () => {
  const { main, members, patients } = await dealt({ kind: "holdout", group: "patient" });
  expect(Int32Array.from(members.flatMap(({ watched }) => [...watched])).sort()).toEqual(main.train);
  for (const { train, watched } of members) {
    expect(Int32Array.from([...train, ...watched]).sort()).toEqual(main.train);
    const seen = new Set(Array.from(train, (row) => patients[row]));
    expect(watched.filter((row) => seen.has(patients[row]))).toHaveLength(0);
  }
});

test.each([
  ["nothing is held out", { kind: "none" }],
  ["the user marks validation rows", { kind: "column", roles: ["train", "val", "test"] }],
  ["the validation rows give the score", { kind: "column", roles: ["train"] }],
  ["groups are few", { kind: "holdout", group: "patient" }, { rows: 200, groups: 4 }],
])("members share the split where %s", async (_name, validation, sizes?) => {
  expect((await dealt(validation, sizes)).members).toBeUndefined();
});
