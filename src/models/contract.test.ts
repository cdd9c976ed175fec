import { describe, expect, test } from "vitest";
import { trainOn } from "../notebook/testing/notebooks";
import { loadModel } from "../runtime";
import { modelKinds } from "./registry";
import { mixedRows } from "./testing/tables";

const rows = mixedRows();
const features = ["x", "colour", "noise"];
const TASKS = [
  { task: "regression", target: "amount", metric: "r2" },
  { task: "classification", target: "group", metric: "accuracy" },
];
const cases = Object.keys(modelKinds).flatMap((model) =>
  TASKS.filter(({ task }) => (modelKinds[model].only ?? task) === task).map((task) => ({ model, ...task })),
);

describe.each(cases)("$model, $task", ({ model, task, target, metric }) => {
  const train = (data = rows, cell = {}) => trainOn(data, { model, target, features, ...cell });
  const splitRows = rows.map((row, index) => ({ ...row, split: index % 5 === 0 ? "test" : "train" }));
  const byColumn = { validation: { kind: "column" } };

  test("beats the baseline on held-out rows", async () => {
    const { report } = await train();
    expect(report).toMatchObject({ task, scoredOn: "held-out", rows: { test: 60 } });
    expect(report.metrics[metric]).toBeGreaterThan(0.85);
    expect(report.baseline.metrics[metric]).toBeLessThan(0.65);
  });

  test("fits the same model from the same seed", async () => {
    expect((await train()).model).toEqual((await train()).model);
  });

  test("scores the same in the runtime, after saving, as it did in training", async () => {
    const { model: file, report } = await train(splitRows, byColumn);
    const heldOut = splitRows.filter(({ split }) => split === "test");
    const predictions = loadModel(JSON.stringify(file)).predict(heldOut);
    if (task === "regression") {
      predictions.forEach(({ prediction }, row) =>
        expect(prediction / report.scatter.predicted[row]).toBeCloseTo(1, 5),
      );
    } else {
      const surprises = predictions.map(
        ({ probabilities }, row) => -Math.log(Math.max(1e-15, probabilities[heldOut[row].group])),
      );
      expect(surprises.reduce((sum, each) => sum + each) / heldOut.length).toBeCloseTo(
        report.metrics.logLoss,
        5,
      );
    }
  });

  test("fits nothing to held-out rows", async () => {
    const altered = splitRows.map((row) =>
      row.split === "test"
        ? { ...row, x: 99.5, colour: "pink", noise: null, amount: 0.5, group: "low" }
        : row,
    );
    expect((await train(altered, byColumn)).model).toEqual((await train(splitRows, byColumn)).model);
  });

  test("learns despite missing values and a constant feature", async () => {
    const holed = rows.map((row, index) => ({
      ...row,
      same: 1,
      noise: index % 4 ? row.noise : null,
      colour: index % 40 ? row.colour : null,
      [target]: index % 50 === 7 ? null : row[target],
    }));
    const { report } = await train(holed, { features: [...features, "same"] });
    expect(report.metrics[metric]).toBeGreaterThan(0.8);
    expect(report.notes.join()).toContain("6 rows without a value");
  });

  test("predicts single rows by column name, whatever they hold", async () => {
    const { predict } = loadModel((await train()).model);
    const [usual] = predict([{ x: 1, colour: "red", noise: 0 }]);
    expect(predict([{ other: "ignored", noise: "0", colour: "red", x: " 1.0" }])).toEqual([usual]);
    for (const { prediction } of predict([{ x: null, colour: "mauve", noise: "NA" }])) {
      expect(task === "regression" ? Number.isFinite(prediction) : ["high", "low"].includes(prediction)).toBe(
        true,
      );
    }
    expect(() => predict([{ x: 1, noise: 0 }])).toThrow('needs the column "colour"');
    expect(() => predict([{ x: "tall", colour: "red", noise: 0 }])).toThrow('"x" holds "tall"');
  });

  test("cross-validates every row once", async () => {
    const { report } = await train(rows, { validation: { kind: "kfold", folds: 3 } });
    expect(report).toMatchObject({ scoredOn: "folds", rows: { test: 300 } });
    expect(report.folds).toHaveLength(3);
    expect(report.metrics[metric]).toBeGreaterThan(0.85);
  });

  test("refuses a target with one value", async () => {
    await expect(train(rows.map((row) => ({ ...row, [target]: rows[0][target] })))).rejects.toThrow(
      "only one value",
    );
  });
});
