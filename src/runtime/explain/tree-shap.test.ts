import { expect, test } from "vitest";
import { loadModel } from "..";
import xgboost from "./fixtures/xgboost.json";

const raw = (name) => ({ kind: "number", name, type: "number", fill: 0, center: 0, scale: 1, raw: true });
const modelOf = (features, base, trees) =>
  loadModel({
    format: "modelpad-model",
    version: 2,
    model: "boosting",
    task: "regression",
    features,
    targets: [{ kind: "number", name: "y", center: 0, scale: 1 }],
    predictor: { kind: "trees", base: [base], link: "sum", trees },
  });

test("agrees with XGBoost's pred_contribs, gaps and repeated tests included", () => {
  const names = [..."abcdefg"];
  const rows = xgboost.rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
  modelOf(names.map(raw), 0.5, xgboost.trees)
    .explain(rows)
    .forEach(({ base, contributions }, row) =>
      expect([...Object.values(contributions), base]).toEqual(
        xgboost.contributions[row].map((amount) => expect.closeTo(amount, 5)),
      ),
    );
});

test("follows a fork, and divides a row that fits none of its branches", () => {
  const colour = { kind: "category", name: "colour", type: "text", coded: true };
  const shares = [0.5, 0.25, 0.25];
  const model = modelOf([{ ...colour, levels: ["a", "b", "c"], shares }, raw("x")], 0, [
    {
      test: [0, 2, -1, -1, -1, -1],
      next: [1, 4, 0, 0, 0, 0],
      value: [{ codes: [1, 2, 3], shares }, 0, 4, 8, 0, 16],
      cover: [2, 2, 3, 1],
    },
  ]);
  // Knowing nothing gives 5, the colour "a" 4, x above 0 gives 11, and both 16.
  const [known, unknown] = model.explain([
    { colour: "a", x: 1 },
    { colour: "new", x: 1 },
  ]);
  expect(known).toEqual({
    base: 5,
    contributions: { colour: expect.closeTo(2, 9), x: expect.closeTo(9, 9) },
  });
  expect(unknown.contributions).toEqual({ colour: expect.closeTo(0, 9), x: expect.closeTo(6, 9) });
});
