import { describe, expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { noise, range, runColumns } from "../testing/run-columns";
import { findSpikes } from "./spikes";

const untested = { backtest: { kind: "none" } };
const run = async (y, cell = {}) => {
  const { report, model } = await runColumns({ y }, { ...untested, ...cell });
  return { ...report.series[0], model };
};

describe("the floor", () => {
  const falling = range(16, (at) => 121 - 8 * at + noise(at));

  test("holds a forecast and its bounds at zero, unless it is lifted", async () => {
    const [held, lifted] = [
      await run(falling, { model: "trend" }),
      await run(falling, { model: "trend", allowNegative: true }),
    ];
    expect(lifted.forecast.mean.at(-1)).toBeCloseTo(121 - 8 * 27, -1);
    expect([held.forecast.mean.at(-1), held.forecast.lower.at(-1)]).toEqual([0, 0]);
    expect(held.forecast.upper.at(-1)).toBeCloseTo(
      lifted.forecast.upper.at(-1) - lifted.forecast.mean.at(-1),
    );
    expect([held.model.version, lifted.model.version]).toEqual([2, 1]);
  });

  test("is gone once the history has a negative value", async () => {
    expect((await run([...falling, -7], { model: "naive" })).forecast.mean[0]).toBe(-7);
    const { model } = await run(falling, { model: "naive" });
    expect(loadForecaster(model).forecast({ history: [{ y: -7 }] })[0].forecast).toBe(-7);
  });
});

describe("spikes", () => {
  const calm = range(60, (at) => 100 + at + [20, -5, 0, -15][at % 4] + 8 * noise(at));
  const found = (values, periods = [4]) => findSpikes(Float64Array.from(values), periods).map(({ at }) => at);

  test.each([
    ["a rise", calm.with(30, 900), [30]],
    ["a dip", calm.with(30, 9), [30]],
    ["one of two steps", calm.with(30, 900).with(31, 700), [30, 31]],
    ["one among negative values", calm.map((value) => value - 130).with(9, 500), [9]],
    ["one on a constant", range(30, () => 5).with(9, 50), [9]],
    ["a huge sale in sparse demand", range(40, (at) => (at % 3 ? 0 : 2)).with(9, 300), [9]],
    ["no spike in noise", calm, []],
    ["no spike in a step", calm.map((value, at) => (at < 30 ? value : 9 * value)), []],
    ["no spike in a step just before the end", calm.with(58, 900).with(59, 900), []],
    ["no spike in a launch", calm.map((value, at) => (at < 40 ? 0 : value)), []],
    [
      "only the greatest where they are common",
      calm.map((value, at) => (at === 25 ? 1e5 : at % 9 === 3 ? 4 * value : value)),
      [25],
    ],
    ["no spike in growth", range(40, (at) => 1.3 ** at), []],
    ["no spike in a single sale", range(40, () => 0).with(9, 300), []],
  ])("finds %s", (_, values, expected) => expect(found(values)).toEqual(expected));

  test("a peak that comes back each year is none, even with a shorter season", () => {
    const days = range(800, (at) => 100 + 9 * noise(at));
    expect(found(days.with(100, 900).with(464, 800).with(300, 900), [7, 365])).toEqual([300]);
    expect(
      found(
        range(24, (at) => (at % 12 === 10 ? 900 : 100 + noise(at))),
        [12],
      ),
    ).toEqual([]);
  });

  test.each([40, 57, 59])("one at %i is named, and does not steer auto", async (at) => {
    const [plain, spiked] = [await run(calm), await run(calm.with(at, 50_000))];
    expect(spiked.periods).toEqual([4]);
    expect(spiked.notes.join()).toMatch(`Kept 1 one-off spike out of the fit: ${at + 1} (50,000, usually 1`);
    for (const side of ["mean", "upper"])
      expect(spiked.forecast[side].map((value, step) => value / plain.forecast[side][step])).toEqual(
        range(12, () => expect.closeTo(1, 1)),
      );
    expect(
      loadForecaster(JSON.stringify(spiked.model))
        .forecast()
        .map((row) => row.upper),
    ).toEqual(spiked.forecast.upper);
  });

  test("a last value that may be a new level is named but kept", async () => {
    expect((await run(calm.with(59, 200))).spikes).toMatchObject([{ at: 59, isIgnored: false }]);
  });

  test("other models keep them unless asked, and a revised value is read as it is", async () => {
    const y = calm.with(59, 50_000);
    expect((await run(y, { model: "naive", periods: [4] })).forecast.mean[0]).toBe(50_000);
    const { model, forecast } = await run(y, { model: "naive", periods: [4], spikes: "ignore" });
    expect(forecast.mean[0]).toBeLessThan(160);
    const history = calm.with(59, 77).map((y) => ({ y }));
    expect(loadForecaster(model).forecast({ history })[0].forecast).toBe(77);
  });
});
