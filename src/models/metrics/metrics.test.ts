import fc from "fast-check";
import { expect, test } from "vitest";
import sklearn from "../fixtures/sklearn.json";
import { classReport } from "./class-report";
import { classificationMetrics } from "./classification";
import ties from "./fixtures/ties.json";
import { regressionMetrics } from "./regression";
import { areaUnderRoc } from "./roc";

const close = (expected) =>
  Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 12)]));

test("classification metrics match scikit-learn's", () => {
  const { actual, probabilities, expected } = sklearn.classification;
  expect(classificationMetrics(Float64Array.from(actual), Float64Array.from(probabilities), 3)).toMatchObject(
    close(expected),
  );
});

test("regression metrics match scikit-learn's", () => {
  const { actual, predicted, expected } = sklearn.regression;
  expect(regressionMetrics(Float64Array.from(actual), Float64Array.from(predicted))).toMatchObject(
    close(expected),
  );
});

test("sMAPE is in percent, and counts 0 for 0 as no error", () => {
  expect(regressionMetrics(Float64Array.of(0, 1, -2, 3), Float64Array.of(0, 3, 2, 3))).toMatchObject({
    mse: 5,
    smape: 75,
  });
});

test.each(ties)("scores by class and ROC curves match scikit-learn's, with ties: case %#", (given) => {
  const [actual, probabilities] = [Float64Array.from(given.actual), Float64Array.from(given.probabilities)];
  const labels = [...given.classes.keys()];
  expect(classificationMetrics(actual, probabilities, labels.length)).toMatchObject(close(given.expected));
  const { classes, roc } = classReport(labels, Int32Array.from(actual.keys()), actual, probabilities);
  expect(classes.map((row) => ({ ...row, precision: row.precision ?? 0 }))).toMatchObject(
    given.classes.map(close),
  );
  expect(roc).toMatchObject(given.roc);
});

test("AUC is the share of pairs in the right order, a tie counting half", () => {
  const scores = fc.array(fc.nat(5), { minLength: 1 });
  fc.assert(
    fc.property(scores, scores, (no, yes) => {
      const actual = Float64Array.from([...no.map(() => 0), ...yes.map(() => 1)]);
      const probabilities = Float64Array.from([...no, ...yes].flatMap((score) => [1 - score / 5, score / 5]));
      const wins = yes.flatMap((a) => no.map((b) => (Math.sign(a - b) + 1) / 2));
      expect(areaUnderRoc(actual, probabilities, 1)).toBeCloseTo(
        wins.reduce((a, b) => a + b) / wins.length,
        12,
      );
    }),
    { seed: 1 },
  );
});

test("a report on many rows stays small, and lists each cell's first rows of the table", () => {
  const rows = new Int32Array(20_000).map((_, at) => 19_999 - at);
  const actual = Float64Array.from(rows, (row) => row % 2);
  const probabilities = Float64Array.from([...rows].flatMap((row) => [1 - row / 20_000, row / 20_000]));
  const { confusion, roc } = classReport(["a", "b"], rows, actual, probabilities);
  const cell = confusion.examples.find((each) => each.actual === 1 && each.predicted === 1);
  expect(cell.rows).toEqual(Array.from({ length: 200 }, (_, at) => 10_001 + 2 * at));
  expect(roc[0].truePositiveRate.length).toBeLessThanOrEqual(202);
  expect([roc[0].truePositiveRate[0], roc[0].truePositiveRate.at(-1)]).toEqual([0, 1]);
});
