import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { blend } from "../../runtime/forecast/blend";
import { normalProjection } from "../../runtime/forecast/projection";
import { loadForecaster } from "../../runtime/forecast/forecaster";
import { project } from "../../runtime/forecast/projectors";
import { noise, range, runColumns } from "../testing/run-columns";
import { auto } from "./auto";
import { findUnstable } from "./intervals";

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

test("a wild member's interval is capped, and a blend's leans upwards", () => {
  const parts = [1, 1, 1e9].map((sigma) => normalProjection(Float64Array.of(10), [sigma / 1.959964]));
  const bounds = (shape) =>
    [0.025, 0.975].map((p) => blend(parts, [0.4, 0.4, 0.2], { spread: 1, cap: 6, ...shape }).quantile(p)[0]);
  const near = (...values) => values.map((value) => expect.closeTo(value, 5));
  expect(bounds({})).toEqual(near(8, 12));
  expect(bounds({ skew: 0.6 })).toEqual(near(8.2, 12.2));
  expect(bounds({ drift: -1.5 / 1.959964 })).toEqual(near(7.5, 12));
  expect(bounds({ drift: 99 })).toEqual(near(8, 10 + 2 * Math.SQRT2));
});

test("a member is unstable if it blows up alone, or takes the blend with it", () => {
  const training = { values: Float64Array.from(range(99, (at) => at % 2)), regressors: [], horizon: 1 };
  const unstable = (sigma, weight) => {
    const fits = [0.5, sigma].map((sigma) => ({ fitted: { kind: "walk", lag: 1, drift: 0, sigma } }));
    return findUnstable(fits as never, [1 - weight, weight], training as never);
  };
  expect([unstable(3, 0.2), unstable(3, 0.8), unstable(30, 0.2)]).toEqual([-1, 1, 1]);
});

test("fast growth is not taken for instability", async () => {
  const values = Float64Array.from(range(20, (at) => 2 ** at));
  const { mean } = project((await fit(values, [])).fitted, { values, offset: 0, regressors: [] }, 1);
  expect(mean[0] / 2 ** 20).toBeCloseTo(1, 0.5);
});
