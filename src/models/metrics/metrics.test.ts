import { expect, test } from "vitest";
import sklearn from "../fixtures/sklearn.json";
import { classificationMetrics } from "./classification";
import { regressionMetrics } from "./regression";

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
