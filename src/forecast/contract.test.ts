import { describe, expect, test } from "vitest";
import { loadForecaster } from "../runtime";
import { forecasters } from "./registry";
import { noise, range, runColumns } from "./testing/run-columns";

const [LENGTH, HORIZON] = [48, 4];
const x = range(LENGTH + HORIZON, (at) => 4 * noise(at + 500));
const y = range(LENGTH, (at) => 50 + at / 3 + [6, -2, 1, -5][at % 4] + x[at] + 3 * noise(at));

describe.each(Object.entries(forecasters))("%s", (model, { takesRegressors }) => {
  const regressors = takesRegressors ? ["x"] : [];
  const run = (values, cell = {}, known = x) =>
    runColumns(
      {
        t: range(values.length + HORIZON),
        y: [...values, ...range(HORIZON, () => null)],
        x: known.slice(0, values.length + HORIZON),
      },
      { model, regressors, periods: [4], horizon: HORIZON, backtest: { kind: "none" }, ...cell },
    );

  test("no forecast sees the future, even through a gap or the search for periods", async () => {
    const gapped = y.with(LENGTH - HORIZON - 1, null);
    const changed = gapped.map((value, at) => (at < LENGTH - HORIZON ? value : -1000 * at));
    const cell = { periods: undefined, backtest: { origins: 2, retrain: 2 } };
    const [one, other] = [await run(gapped, cell), await run(changed, cell)].map(
      ({ report }) => report.series[0],
    );
    expect(one.backtest.forecasts.map(({ start }) => start)).toEqual([43, 44]);
    expect(other.backtest.forecasts).toEqual(one.backtest.forecasts);
    expect(other.backtest.metrics.mae).toBeGreaterThan(one.backtest.metrics.mae);
  });

  test("the runtime equals the cell, and intervals widen with the level", async () => {
    const { model: file, report } = await run(y);
    const forecaster = loadForecaster(JSON.stringify(file));
    const [wide, narrow] = [forecaster.forecast(), forecaster.forecast({ level: 0.6 })];
    const { mean, lower, upper } = report.series[0].forecast;
    expect(wide).toEqual(
      mean.map((forecast, at) => ({
        series: "y",
        time: LENGTH + at,
        forecast,
        lower: lower[at],
        upper: upper[at],
      })),
    );
    for (const [at, row] of narrow.entries()) {
      const bounds = [lower[at], row.lower, row.upper, upper[at]];
      expect([...new Set(bounds)].sort((a, b) => a - b)).toEqual(bounds);
      expect(lower[at] < mean[at] && mean[at] < upper[at]).toBe(true);
    }
  });

  test("the runtime forecasts from newer history as a back-test does", async () => {
    const { model: file } = await run(y.slice(0, 41));
    const { report } = await run(y, { backtest: { origins: 2, step: 3, retrain: 2 } });
    const history = range(LENGTH, (t) => ({ t, x: x[t], y: t < 44 ? y[t] : null })).slice(41);
    const rows = loadForecaster(JSON.stringify(file)).forecast({ history });
    expect(rows.map((row) => row.forecast)).toEqual(report.series[0].backtest.forecasts[1].mean);
  });

  test.each([
    ["one value", [5]],
    ["short", [5, 7, 6]],
    ["constant", range(24, () => 7)],
    ["zero", range(24, () => 0)],
    ["non-positive", y.slice(0, 24).map((value, at) => (at % 5 ? value - 55 : 0))],
  ])("a %s series gets a forecast or a clear error", async (name, values) => {
    const { report, model: file } = await run(values);
    if (values.length < 24 && report.failure) return expect(report.failure).toMatch(/values?\b.*\.$/);
    expect(report.failure).toBeUndefined();
    for (const { forecast, lower, upper } of loadForecaster(JSON.stringify(file)).forecast()) {
      expect(lower <= upper && Number.isFinite(forecast)).toBe(true);
      if (name === "constant" || name === "zero") expect(forecast).toBeCloseTo(values[0], 3);
    }
  });
});
