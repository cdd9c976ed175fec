import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { loadForecaster } from "../../runtime/forecast/forecaster";
import { project } from "../../runtime/forecast/projectors";
import { noise, range, runColumns } from "../testing/run-columns";
import { auto } from "./auto";

const fit = (values, periods, combine: "blend" | "best" = "blend") =>
  auto.fit({ combine }, { values, periods, regressors: [], horizon: 12, seed: 1, fitRegression: undefined });
const wave = (t) => 50 + 10 * Math.sin((2 * Math.PI * t) / 24);

test("auto finds a season, and shows the table that decided it", async () => {
  const random = new Random(1, "auto");
  const values = new Float64Array(480).map((_, t) => wave(t) + random.normal());
  const { fitted, candidates } = await fit(values, [24]);
  const { mean } = project(JSON.parse(JSON.stringify(fitted)), { values, offset: 0, regressors: [] }, 12);
  mean.forEach((value, step) => expect(Math.abs(value - wave(480 + step))).toBeLessThan(1.5));
  expect(candidates.reduce((sum, { weight }) => sum + Number(weight), 0)).toBeCloseTo(1);
  expect(candidates.at(-1)).toMatchObject({ candidate: "Random walk", weight: 0 });
  expect((await fit(values, [24], "best")).candidates[0].weight).toBe(1);
});

test("auto falls back on short and constant series", async () => {
  expect((await fit(Float64Array.of(1, 2, 4), [])).notes[0]).toMatch("too few");
  expect((await fit(new Float64Array(30), [4])).notes[0]).toMatch("constant");
  expect((await fit(Float64Array.of(0, 3, -1, 4, 1, 5, 9, 2, 6), [12])).candidates).toContainEqual(
    expect.objectContaining({ candidate: "Seasonal naive (12)", mae: null }),
  );
});

test("auto leans on a regressor that explains the series", async () => {
  const [x, t] = [range(86, (at) => 10 * noise(at)), range(86)];
  const y = t.map((at) => (at < 80 ? 20 + 3 * x[at] + noise(at + 500) / 5 : null));
  const { report } = await runColumns({ t, x, y }, { regressors: ["x"], backtest: { kind: "none" } });
  report.series[0].forecast.mean.forEach((value, step) =>
    expect(Math.abs(value - 20 - 3 * x[80 + step])).toBeLessThan(0.5),
  );
  expect(report.horizon).toBe(6);
});

test("the simple candidates carry a handicap only beside ARIMA", async () => {
  const values = new Float64Array(120).map((_, t) => wave(t) + noise(t));
  const handicapOf = async (period) =>
    (await fit(values, [period])).candidates.find(({ candidate }) => candidate === "Random walk").handicap;
  expect([await handicapOf(4), await handicapOf(24)]).toEqual([3, 1]);
});

test("auto does without regressors for just those series that lack them, and says why", async () => {
  const xs = { whole: noise, short: (at) => (at < 40 ? noise(at) : null), empty: () => null };
  const ofEach = (of) => Object.keys(xs).flatMap((name) => range(43, (at) => of(at, name)));
  const table = {
    shop: ofEach((_, name) => name),
    t: ofEach((at) => at),
    x: ofEach((at, name) => xs[name](at)),
    y: ofEach((at) => (at < 40 ? 9 * noise(at) + noise(at + 99) : null)),
  };
  const cell = { series: "shop", regressors: ["x"], horizon: 3, backtest: { kind: "none" } };
  const { report, model } = await runColumns(table, cell);
  expect(report.series.map(({ notes }) => notes.at(-1))).toEqual([
    undefined,
    expect.stringMatching(/left out\. The forecast needs future values of "x"/),
    expect.stringMatching(/left out\. No row has every regressor/),
  ]);
  const forecaster = loadForecaster(model);
  expect(forecaster.forecast({ series: "short", horizon: 9 })).toHaveLength(9);
  expect(() => forecaster.forecast({ series: "whole", horizon: 9 })).toThrow('"x" is needed');

  const worded = await runColumns({ ...table, word: ofEach(() => "a") }, { ...cell, regressors: ["word"] });
  expect([worded.report.series.length, worded.model.columns.regressors]).toEqual([3, []]);
});
