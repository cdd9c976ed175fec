import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { project } from "../../runtime/forecast/projectors";
import { range, runColumns } from "../testing/run-columns";
import { fitCroston } from "./fit";

function forecast(method, values, params = {}) {
  const history = { values: Float64Array.from(values), offset: 0, regressors: [] };
  return project(fitCroston(method, params, history.values).fitted, history, 1);
}

// Sizes go 3, 2.5, 3.25. Intervals go 3, 2.5, 2.75. TSB's chance goes 1/3, 1/6, 7/12, 7/24, 7/48, 55/96, 55/192.
test.each([
  ["croston", 3.25 / 2.75],
  ["sba", (0.75 * 3.25) / 2.75],
  ["tsb", (3.25 * 55) / 192],
])("%s gives what its recursion gives on paper", (method, expected) =>
  expect(forecast(method, [0, 2, 0, 0, 4, 0], { alpha: 0.5, beta: 0.5 }).mean[0]).toBeCloseTo(expected, 12),
);

test("the bounds are those of the demand that made the series", () => {
  const random = new Random(1, "sparse");
  const values = range(4000, (at) => (at % 4 ? 0 : 10 * Math.exp(0.4 * random.normal())));
  const { quantile } = forecast("tsb", values, { alpha: 0.001, beta: 0.001 });
  const share = values.filter((value) => value <= quantile(0.975)[0]).length / values.length;
  expect([quantile(0.025)[0], share]).toEqual([0, expect.closeTo(0.975, 1.8)]);
});

test("auto takes TSB's intervals for random sales, but not where a season explains the zeros", async () => {
  const run = async (y) =>
    (await runColumns({ y }, { periods: [12], backtest: { kind: "none" } })).report.series[0];
  const random = await run(range(48, (at) => ([3, 7, 8, 17, 22, 31, 38, 45].includes(at) ? 2 : 0)));
  expect(random.notes.join()).toMatch("TSB");
  expect(random.candidates.map(({ candidate }) => candidate)).toEqual(expect.arrayContaining(["SBA", "TSB"]));
  expect(Math.max(...(await run(range(36, (at) => (at === 20 ? 3 : 0)))).forecast.upper)).toBeLessThan(3);
  const launched = await run(range(40, (at) => (at < 20 ? 0 : 100 + (at % 5))));
  expect(launched.notes.join()).not.toMatch("TSB");
  const summer = await run(range(48, (at) => (at % 12 < 6 ? 0 : 100 + (at % 5))));
  expect(summer.forecast.upper[0]).toBeLessThan(15);
  expect(summer.forecast.lower[8]).toBeGreaterThan(85);
});
