import { expect, test } from "vitest";
import { allRuns, bestRun, restoredRun, runNumber, withEarlierRuns } from "./runs";

function trainedAfter(runs, model = {}) {
  return runs.reduce(
    (before, [rmse, fields = {}]) =>
      withEarlierRuns(
        { model, report: { task: "regression", metrics: { rmse } } },
        { fields, data: "s1" },
        before,
      ),
    undefined,
  );
}

test("the latest runs are kept, and the best however old it is", () => {
  const trained = trainedAfter([5, 1, ...Array(12).fill(3)].map((rmse) => [rmse]));
  expect(allRuns(trained).map(runNumber)).toEqual([14, 13, 12, 11, 10, 9, 8, 2]);
  expect(runNumber(bestRun(allRuns(trained)))).toBe(2);
});

test("a run that was scored on other rows cannot be the best", () => {
  const trained = trainedAfter([
    [1, { seed: 2 }],
    [4, { seed: 1 }],
    [5, { seed: 1 }],
  ]);
  expect(runNumber(bestRun(allRuns(trained)))).toBe(2);
});

test("going back loses no run, and the next one counts on", () => {
  const back = restoredRun(trainedAfter([[1], [2], [3]]), 1, "new");
  expect(back).toMatchObject({ id: "new", report: { metrics: { rmse: 1 } } });
  expect(allRuns(withEarlierRuns(back, { fields: {}, data: "s1" }, back)).map(runNumber)).toEqual([
    4, 3, 2, 1,
  ]);
});

test("of large models, only the best's and the latest's are kept", () => {
  const trained = trainedAfter([[1], [2], [3], [4]], "x".repeat(12e6));
  expect(trained.runs.map(({ model }) => model !== undefined)).toEqual([true, false, true]);
  expect(restoredRun(trained, 2, "new")).toBeUndefined();
});

test("a run that is suspected of a leak cannot be the best", () => {
  const trained = trainedAfter([[1], [4], [5]]);
  trained.runs.at(-1).report.verdict = { kind: "suspect" };
  expect(runNumber(bestRun(allRuns(trained)))).toBe(2);
});
