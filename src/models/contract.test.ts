import { describe, expect, test } from "vitest";
import { loadModel } from "../runtime";
import { modelKinds } from "./registry";
import { fitRows } from "./testing/fit-rows";
import { mixedRows } from "./testing/tables";

const rows = mixedRows();
const features = ["x", "colour", "noise"];
const TASKS = [
  { task: "regression", target: "amount", metric: "r2" },
  { task: "classification", target: "group", metric: "accuracy" },
];
/** Fewer trees and epochs keep the suite quick. */
const SMALL = {
  net: { epochs: 12, learningRate: 0.02 },
  auto: { effort: 0.01 },
  forest: { trees: 10 },
  boosting: { rounds: 20, learningRate: 0.3 },
};
const cases = Object.keys(modelKinds).flatMap((model) =>
  TASKS.filter(({ task }) => (modelKinds[model].only ?? task) === task).map((task) => ({
    model,
    params: SMALL[model] ?? {},
    ...task,
  })),
);

/** The settings that make a kind select its features. */
function selections({ schema }) {
  const { enum: ways = [], default: usual } =
    schema.toJSONSchema({ unrepresentable: "any", io: "input" }).properties.selection ?? {};
  const selecting = ways.filter((way) => way !== usual).map((selection) => ({ selection }));
  return "eliminate" in schema.shape ? [...selecting, { eliminate: true }] : selecting;
}

const splitRows = rows.map((row, index) => ({ ...row, split: index % 5 === 0 ? "test" : "train" }));
const byColumn = { validation: { kind: "column" } };
const altered = splitRows.map((row, index) =>
  row.split === "test"
    ? {
        ...row,
        x: 99.5,
        colour: "pink",
        noise: index % 2 ? null : 1e3 + index,
        amount: 1e6 + 0.5,
        group: "low",
      }
    : row,
);

describe.each(cases)("$model, $task", ({ model, params, task, target, metric }) => {
  const train = (data = rows, cell = {}) =>
    fitRows(data, { model, params, target, features, importance: false, ...cell });
  let kept;
  const usual = () => (kept ??= train(rows, { importance: undefined }));

  test("beats the baseline on held-out rows", async () => {
    const { report } = await usual();
    expect(report).toMatchObject({ task, scoredOn: "held-out", rows: { test: 60 } });
    expect(report.metrics[metric]).toBeGreaterThan(0.85);
    expect(report.baseline.metrics[metric]).toBeLessThan(0.65);
  });

  test("finds out which features matter, and sees no leak", async () => {
    const { importance, warnings, verdict } = (await usual()).report;
    expect(importance.map(({ feature, importance }) => [feature, importance > 0.1]).sort()).toEqual([
      ["colour", true],
      ["noise", false],
      ["x", true],
    ]);
    expect(warnings).toEqual([]);
    expect(verdict.kind).toBe("useful");
  });

  test("fits the same model from the same seed", async () => {
    expect((await train()).model).toEqual((await usual()).model);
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

  test.each([{}, ...selections(modelKinds[model])])(
    "fits nothing to held-out rows: %j",
    async (selecting) => {
      const cell = { ...byColumn, params: { ...params, ...selecting } };
      expect((await train(altered, cell)).model).toEqual((await train(splitRows, cell)).model);
    },
  );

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
    const { predict } = loadModel((await usual()).model);
    const [plain] = predict([{ x: 1, colour: "red", noise: 0 }]);
    expect(predict([{ other: "ignored", noise: "0", colour: "red", x: " 1.0" }])).toEqual([plain]);
    for (const { prediction } of predict([{ x: null, colour: "mauve", noise: "NA" }])) {
      expect(task === "regression" ? Number.isFinite(prediction) : ["high", "low"].includes(prediction)).toBe(
        true,
      );
    }
    expect(() => predict([{ x: 1, noise: 0 }])).toThrow('needs the column "colour"');
    expect(() => predict([{ x: "tall", colour: "red", noise: 0 }])).toThrow('"x" holds "tall"');
  });

  test("cross-validates every row once", async () => {
    const { report } = await train(rows, { validation: { kind: "kfold", folds: 3 }, importance: undefined });
    expect(report).toMatchObject({ scoredOn: "folds", rows: { test: 300 } });
    expect(report.folds).toHaveLength(3);
    expect(report.importance.at(-1).feature).toBe("noise");
    expect(report.metrics[metric]).toBeGreaterThan(0.85);
  });

  test("its file is refused when cut short, newer, or at odds with itself", async () => {
    const file = (await usual()).model;
    const [target] = file.targets;
    for (const [given, message] of [
      [JSON.stringify(file).slice(0, -20), "cut short"],
      [{ ...file, version: 99 }, "newer Modelpad"],
      [{ ...file, features: file.features.slice(0, 1) }, "damaged"],
      [{ ...file, targets: [target, target] }, "damaged"],
      [
        { ...file, targets: [{ ...target, kind: "class", type: "text", labels: [] }] },
        "targets are incomplete",
      ],
    ])
      expect(() => loadModel(given)).toThrow(message);
  });

  test("a huge size in its settings or its file is refused, or costs nothing", async () => {
    const allowed = (error) => expect(error.name).toMatch(/^(InputError|ZodError)$/);
    await expect(train(rows, { validation: { kind: "kfold", folds: 1e12 } })).rejects.toThrow(
      "Use fewer folds",
    );
    // A net's sizes have tests of their own, and its epochs are only a matter of time.
    if (model === "net") return;
    for (const name of Object.keys(modelKinds[model].schema.shape))
      await train(rows, { params: { ...params, [name]: 1e12 } }).catch(allowed);
    const { predictor, ...file } = (await usual()).model;
    const [tree] = predictor.trees ?? [];
    const huge = (list) => list.map(() => 1e12);
    const [member] = predictor.members ?? [];
    const damages = member
      ? [{ members: [{ ...member, inputs: huge(member.inputs) }] }, { members: [{ ...member, fits: [] }] }]
      : tree
        ? [{ trees: [{ ...tree, next: huge(tree.next) }] }, { trees: [{ ...tree, test: huge(tree.test) }] }]
        : [{ terms: predictor.terms.map(huge) }, { weights: [{ length: 1e12 }] }];
    for (const damage of damages)
      expect(() => loadModel({ ...file, predictor: { ...predictor, ...damage } })).toThrow("damaged");
  });

  test("refuses a target with one value", async () => {
    await expect(train(rows.map((row) => ({ ...row, [target]: rows[0][target] })))).rejects.toThrow(
      "only one value",
    );
  });
});
