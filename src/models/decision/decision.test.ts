import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dependencyGraph } from "../../notebook/dependencies";
import { csvOf, notebookOf, runNotebook, testEngines } from "../../notebook/testing/notebooks";
import { wantedRuns } from "../../notebook/wanted-runs";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { modelKinds } from "../registry";
import { fitRows } from "../testing/fit-rows";
import { cheapestThreshold } from "./costs";
import { calibrationPoints } from "./curves";
import { decide } from "./decide";
import { decisionSchema } from "./schema";
import { outcomesByStep, tallyOf } from "./tally";

/** About a fifth are "gone", which sorts first. */
const random = new Random(3);
const rows = Array.from({ length: 1200 }, (_, at) => {
  const x = Number(random.normal().toFixed(3));
  const status = random.below(1e6) / 1e6 < 1 / (1 + Math.exp(2 - 1.5 * x)) ? "gone" : "stays";
  return { x, status, split: at % 4 ? "train" : "test" };
});
const heldOut = rows.filter(({ split }) => split === "test");
const cell = { target: "status", features: ["x"], validation: { kind: "column" }, importance: false };
const SMALL = { net: { epochs: 10, learningRate: 0.02 }, auto: { effort: 0.01 }, forest: { trees: 20 } };

/** `chances` are of the second class. */
const tallyFrom = (chances, labels) =>
  tallyOf(
    { values: labels },
    { rows: Int32Array.from(labels.keys()), outputs: Float64Array.from(chances.flatMap((p) => [1 - p, p])) },
  );

describe.each(Object.keys(modelKinds).filter((model) => modelKinds[model].only !== "regression"))(
  "%s",
  (model) => {
    let kept;
    const fit = (data) => fitRows(data, { ...cell, model, params: SMALL[model] ?? {} });
    const usual = () => (kept ??= fit(rows));

    test.each([
      {},
      { threshold: 0.25 },
      { positive: "stays", threshold: 0.9 },
      { falseAlarmCost: 1, missCost: 9 },
    ])("the report counts what the exported model predicts: %j", async (settings) => {
      const { model: file, report } = decide(await usual(), settings);
      const positive = settings.positive ?? "gone";
      const answers = loadModel(JSON.stringify(file)).predict(heldOut);
      const count = (is, flagged) =>
        heldOut.filter(
          ({ status }, at) =>
            (status === positive) === is && (answers[at].prediction === positive) === flagged,
        ).length;
      const [caught, missed, falseAlarms] = [count(true, true), count(true, false), count(false, true)];
      expect(report.decision).toMatchObject({ positive, caught, missed, falseAlarms });
      expect(report.metrics.accuracy).toBeCloseTo(1 - (missed + falseAlarms) / heldOut.length, 12);
      expect(report.metrics.positiveRecall).toBe(caught / (caught + missed));
      for (const { predicted, rows: examples } of report.confusion.examples)
        for (const row of examples)
          expect(answers[row / 4].prediction).toBe(file.targets[0].labels[predicted]);
    });

    test("costs are weighed on training rows that it had not seen, whatever the test rows hold", async () => {
      const { unseen } = (await usual()).report.tallies;
      const flipped = rows.map((row) =>
        row.split === "test" ? { ...row, status: row.x < 0 ? "gone" : "stays" } : row,
      );
      expect((await fit(flipped)).report.tallies.unseen).toEqual(unseen);
      const { caught, missed, falseAlarms, cleared } = outcomesByStep(unseen, 0)[200];
      expect(caught / (caught + missed)).toBeGreaterThan(falseAlarms / (falseAlarms + cleared) + 0.1);
      // A model that had seen them could do better than the truth does.
      expect(missed + falseAlarms).toBeGreaterThan(0.1 * (caught + missed + falseAlarms + cleared));
    });
  },
);

test("a tally is exact at every threshold, ties included, for either class", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(4000), fc.nat(1)), { minLength: 1 }),
      fc.nat(1),
      fc.nat(1000),
      (drawn, positive, step) => {
        const cases = [...drawn, [4 * step, 0], [4000 - 4 * step, 1]];
        const tally = tallyFrom(
          cases.map(([parts]) => parts / 4000),
          cases.map(([, label]) => label),
        );
        const flagged = cases.filter(([parts]) => (positive ? parts : 4000 - parts) >= 4 * step);
        const caught = flagged.filter(([, label]) => label === positive).length;
        expect(outcomesByStep(tally, positive)[step]).toMatchObject({
          caught,
          falseAlarms: flagged.length - caught,
        });
      },
    ),
    { seed: 1 },
  ));

describe("from costs", () => {
  const chances = Array.from({ length: 20_000 }, (_, at) => (at + 0.5) / 20_000);
  const labels = chances.map((chance) => Number(random.below(1e6) / 1e6 < chance));
  const costs = { falseAlarmCost: 10, missCost: 40 };

  test("true probabilities get the threshold of theory, and lie on the diagonal", () => {
    expect(cheapestThreshold(costs, 1)).toBe(0.2);
    expect(cheapestThreshold(costs, 1, tallyFrom(chances, labels))).toBeCloseTo(0.2, 1.5);
    for (const [given, found] of calibrationPoints(tallyFrom(chances, labels), 0))
      expect(found).toBeCloseTo(given, 1);
  });

  test("probabilities that are too high get a higher one", () => {
    const threshold = cheapestThreshold(costs, 1, tallyFrom(chances.map(Math.sqrt), labels));
    expect(Math.abs(threshold - Math.sqrt(0.2))).toBeLessThan(0.06);
  });
});

test("the frozen sample predicts from its threshold", () => {
  const text = readFileSync("src/runtime/samples/threshold.v2.model.json", "utf8");
  const model = loadModel(text);
  // The log odds of 0.2 are -1.386.
  expect(model.predict([{ x: -1.4 }, { x: -1.38 }]).map(({ prediction }) => prediction)).toEqual([
    "no",
    "yes",
  ]);
  expect(() => loadModel(text.replace('"label": 1', '"label": 2'))).toThrow("damaged");
});

describe("in a notebook", () => {
  const notebook = (decision, fields = {}, rank = "probability_gone") =>
    notebookOf(
      [
        { name: "people", kind: "data", file: "people.csv" },
        { name: "fit", kind: "model", table: "people", model: "logistic", ...cell, decision, ...fields },
        { name: "list", kind: "predict", model: "fit", table: "people", reasons: 1, rank },
      ],
      { "people.csv": csvOf(rows) },
    );

  test("a threshold makes the model version 2, and the ranked list follows it", async () => {
    const { fit } = await runNotebook(notebook({ threshold: 0.1 }));
    expect(fit.trained.model.version).toBe(2);
    expect(fit.trained.report.coefficients[1]).toMatchObject({ class: "stays" });
    const { tables } = await testEngines();
    const list = await tables.rows("list", 0, 1200, [
      "rank",
      "x",
      "probability_gone",
      "prediction",
      "reason_1",
    ]);
    expect(list.map(([rank]) => rank)).toEqual(rows.map((_, at) => at + 1));
    expect(list.map(([, x]) => x)).toEqual(rows.map(({ x }) => x).sort((a, b) => b - a));
    expect(list.every(([, , chance, answer]) => chance >= 0.1 === (answer === "gone"))).toBe(true);
    expect(list.find(([, , chance]) => chance < 0.4)[4]).toContain("makes gone likelier");
    expect((await runNotebook(notebook({ positive: "stays" }))).fit.trained.model.version).toBe(1);
  });

  test("a decision leaves the model's signature alone, and reruns what uses the model", () => {
    const [before, after] = [undefined, { threshold: 0.1 }].map((decision) => {
      const each = notebook(decision);
      return [...wantedRuns(each, dependencyGraph(each.cells)).values()];
    });
    expect(after[1].signature).toBe(before[1].signature);
    expect(after[2].signature).not.toBe(before[2].signature);
  });

  test("what cannot be done is named", async () => {
    expect((await runNotebook(notebook({ positive: "left" }))).fit.error).toContain('"gone" and "stays"');
    expect((await runNotebook(notebook(undefined, {}, "chance"))).list.error).toContain('ranked by "chance"');
    const numeric = { model: "linear", target: "x", features: ["status"] };
    expect((await runNotebook(notebook({ threshold: 0.1 }, numeric))).fit.output.notes[0]).toContain(
      "two classes",
    );
    expect(decisionSchema.safeParse({ threshold: 30 }).success).toBe(false);
    for (let step = 0; step <= 1000; step++) decisionSchema.parse({ threshold: step / 1000 });
  });
});
