import { expect, test } from "vitest";
import { trainOn } from "../../notebook/testing/notebooks";
import { loadModel } from "../../runtime";
import sklearn from "../fixtures/sklearn.json";
import { digitsCsv, mixedRows, penguins } from "../testing/tables";

const xor = [0, 1, 2, 3].map((bits) => ({ a: bits >> 1, b: bits & 1, y: (bits >> 1) ^ (bits & 1) }));

test.each([1, 2, 3])("learns XOR, a 0/1 target, with defaults (seed %i)", async (seed) => {
  const { model, report } = await trainOn(xor, { target: "y", seed });
  expect(
    loadModel(model)
      .predict(xor)
      .map(({ prediction }) => prediction),
  ).toEqual([0, 1, 1, 0]);
  expect(report.scoredOn).toBe("training");
  expect(report.notes[0]).toContain("none is held out");
});

test.each([1, 2, 3])(
  "tells penguin species, in a file sorted by them, with defaults (seed %i)",
  async (seed) => {
    const { report } = await trainOn(penguins, { target: "Species", seed });
    expect(report.metrics.accuracy).toBeGreaterThanOrEqual(0.95);
    expect(report.confusion.counts.map((row) => row.reduce((sum, count) => sum + count))).toEqual([
      30, 14, 25,
    ]);
  },
);

test("reads digits within two points of scikit-learn's MLPClassifier, with defaults", async () => {
  const { report } = await trainOn(digitsCsv(), { target: "digit" });
  expect(report.metrics.accuracy).toBeGreaterThan(sklearn.digitsAccuracy - 0.02);
  expect(report.importance).toHaveLength(report.features.length);
});

test("leaves out ids and constants, and says so", async () => {
  const rows = mixedRows(100).map(({ x, group }, index) => ({
    customer_id: 1000 + 3 * index,
    n: index + 1,
    email: `user${index}@example.com`,
    remark: `a long remark that goes on for more than thirty characters ${index}`,
    country: "NZ",
    x,
    group,
  }));
  const { report } = await trainOn(rows, { target: "group", params: { epochs: 1 } });
  expect(report.features).toEqual(["remark", "x"]);
  expect(report.leftOut.map(({ reason }) => reason)).toEqual(
    ["an id", "row numbers", "an id", "same value"].map((words) => expect.stringContaining(words)),
  );
});

test("names the learning rate when the loss turns NaN", async () => {
  const params = { optimizer: "sgd", learningRate: 1e6 };
  await expect(trainOn(mixedRows(), { target: "amount", params })).rejects.toThrow(/NaN.*learning rate/);
});

test("keeps the last good weights when the loss turns NaN later on", async () => {
  const params = { optimizer: "sgd", learningRate: 3, batchSize: 1000, layers: [], earlyStopping: false };
  const { model, report } = await trainOn(mixedRows(), { target: "amount", params });
  expect(report.failure).toMatch(/NaN.*learning rate.*epoch 1 were kept/);
  expect(Number.isFinite(loadModel(model).predict(mixedRows(1))[0].prediction)).toBe(true);
});

test("runs all epochs on all rows without validation", async () => {
  const { report } = await trainOn(mixedRows(), {
    target: "group",
    validation: { kind: "none" },
    params: { epochs: 7, patience: 1 },
  });
  expect(report).toMatchObject({
    rows: { train: 300, validation: 0, test: 0 },
    training: { epochs: 7, iterations: 70 },
  });
});

test("stops early and keeps the epoch with the lowest validation loss", async () => {
  const { report } = await trainOn(mixedRows(), { target: "noise", params: { patience: 5 } });
  const best = report.history.toSorted((a, b) => a.validationLoss - b.validationLoss)[0];
  expect(report.training).toMatchObject({ ending: "early", keptEpoch: best.epoch, epochs: best.epoch + 5 });
});

test("refuses a net whose output nothing feeds", async () => {
  const params = { output: { inputs: [] } };
  await expect(trainOn(xor, { target: "y", params })).rejects.toThrow("Layer output: Nothing feeds it");
});
