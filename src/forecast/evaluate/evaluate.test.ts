import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { partsOf } from "../../notebook/forecast/tables";
import { valueAt } from "../../runtime/column";
import { normalProjection } from "../../runtime/forecast/projection";
import { range, runColumns } from "../testing/run-columns";
import { effortFor } from "./plan";
import { intervalScorer } from "./scores";

const y = [1, 3, 2, 6, 4, 8, 7, 12];
const rowsOf = (columns) =>
  range(columns[1].values.length, (row) => columns.slice(1).map((each) => valueAt(each, row)));

test("scores and matrices match a worked example", async () => {
  const { report } = await runColumns(
    { y },
    { model: "naive", periods: [2], horizon: 2, backtest: { origins: 2, retrain: 1 } },
  );
  // One step ahead, 4 and 8 are forecast for 8 and 7; seasonal naive gives 6 and 4. MASE's divisors are 2 and 2.
  const [{ metrics, baseline }] = report.horizons;
  expect(metrics).toMatchObject({
    mae: 2.5,
    rmse: Math.sqrt(8.5),
    mase: 1.25,
    r2: 1 - 17 / 0.5,
    coverage: 1,
  });
  expect(metrics.smape).toBeCloseTo(100 * (4 / 12 + 1 / 15), 10);
  expect(baseline).toMatchObject({ mae: 2.5, rmse: Math.sqrt(6.5) });
  const { matrix, slanted } = partsOf(report);
  expect(rowsOf(matrix)).toEqual([
    [6, 8, 4, null],
    [7, 7, 8, 4],
    [8, 12, null, 8],
  ]);
  expect(rowsOf(slanted)).toEqual([
    [5, 4, 4, 4],
    [6, 8, 8, 8],
  ]);
});

test.each([
  [{ retrain: 1 }, [16 / 5, 24 / 6, 31 / 7]],
  [{ retrain: 2 }, [16 / 5, 16 / 5, 31 / 7]],
  [{ retrain: 1, window: "fixed", size: 3 }, [12 / 3, 18 / 3, 19 / 3]],
  [{ kind: "in-sample" }, [43 / 8, 43 / 8, 43 / 8]],
])("the mean is fitted to the window of %j", async (backtest, means) => {
  const { report } = await runColumns(
    { y },
    { model: "mean", horizon: 1, backtest: { origins: 3, ...backtest } },
  );
  expect(report.series[0].backtest.forecasts.map(({ mean }) => mean[0])).toEqual(
    means.map((mean) => expect.closeTo(mean, 10)),
  );
});

test("interval scores follow their definitions", () => {
  const score = intervalScorer(normalProjection(Float64Array.of(0), [1]), 0.95);
  expect(score(0, 3).intervalScore).toBeCloseTo(2 * 1.959964 + 40 * (3 - 1.959964), 4);
  // Twice the mean pinball loss of the 23 quantiles, from Python's NormalDist.
  expect(score(0, 1).wis).toBeCloseTo(0.534386, 5);
  expect(intervalScorer(normalProjection(Float64Array.of(0), [0]), 0.95)(0, 3).wis).toBeCloseTo(3, 12);
});

test("back-tests add 40 fits to 414 series", () => {
  const efforts = range(414, (at) => effortFor({ model: "auto", backtest: { kind: "rolling" } }, at, 414));
  expect(efforts.reduce((sum, { isTested, fits }) => sum + (isTested ? fits : 0), 0)).toBe(40);
});

const data = process.env.MODELPAD_DATA;

test.skipIf(!data)(
  "seasonal naive has M4's published scores (set MODELPAD_DATA to run)",
  async () => {
    const lines = readFileSync(`${data}/m4/hourly.csv`, "utf8").trim().split("\n").slice(1);
    const column = (at) => lines.map((line) => line.split(",")[at]);
    const { report } = await runColumns(
      { s: column(0), t: column(1).map(Number), y: column(2).map(Number) },
      { model: "seasonal-naive", series: "s", periods: [24, 168], horizon: 48, backtest: { origins: 1 } },
    );
    expect([report.metrics.smape.toFixed(3), report.metrics.mase.toFixed(3)]).toEqual(["13.912", "1.193"]);
  },
  30_000,
);
