import fc from "fast-check";
import { expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { positionOf, timeAt } from "../../runtime/forecast/times";
import { noise, range, runColumns } from "../testing/run-columns";
import { detectPeriods } from "./periods";

const naive = { model: "naive", horizon: 2 };

test.each([
  ["steps of 5", [10, 15, 25, 30], [35, 40]],
  ["steps of 0.25", [2020.25, 2020.5, 2020.75], [2021, 2021.25]],
  ["yearly", ["2019-01-01", "2020-01-01", "2021-01-01"], ["2022-01-01", "2023-01-01"]],
  ["quarterly", ["2023 Q2", "2023 Q3", "Q4 2023"], ["2024-01-01", "2024-04-01"]],
  ["quarterly", ["2023-03-31", "2023-06-30", "2023-09-30"], ["2023-12-31", "2024-03-31"]],
  ["monthly", ["2023-11-30", "2023-12-31", "2024-01-31"], ["2024-02-29", "2024-03-31"]],
  ["monthly", ["2023-11-30", "2023-12-30", "2024-01-30"], ["2024-02-29", "2024-03-30"]],
  ["monthly", ["Oct 2023", "2023-11", "12/2023"], ["2024-01-01", "2024-02-01"]],
  ["monthly", [202311, 202312, 202401], ["2024-02-01", "2024-03-01"]],
  ["every 28 days", ["2024-01-01", "2024-01-29", "2024-02-26", "2024-03-25"], ["2024-04-22", "2024-05-20"]],
  ["monthly", ["2023-10-12", "2023-11-29", "2023-12-03", "2024-01-20"], ["2024-02-01", "2024-03-01"]],
  ["monthly", ["2023-08-31", "2023-09-29", "2023-10-31", "2023-11-30"], ["2023-12-31", "2024-01-31"]],
  ["daily", ["2024-01-01T08:03", "2024-01-02T07:41", "2024-01-03T19:20"], ["2024-01-04", "2024-01-05"]],
  ["daily", ["2024-03-30T23:00Z", "2024-03-31T22:00Z", "2024-04-01T22:00Z"], ["2024-04-03", "2024-04-04"]],
  [
    "daily",
    ["2024-03-09T00:00-08:00", "2024-03-10T00:00-08:00", "2024-03-11T00:00-07:00"],
    ["2024-03-12", "2024-03-13"],
  ],
  [
    "hourly",
    ["2024-03-31T00:00+01:00", "2024-03-31T01:00+01:00", "2024-03-31T03:00+02:00"],
    ["2024-03-31T02:00:00", "2024-03-31T03:00:00"],
  ],
  [
    "every 36 hours",
    ["2024-01-01T00:00", "2024-01-02T12:00", "2024-01-04T00:00"],
    ["2024-01-05T12:00:00", "2024-01-07T00:00:00"],
  ],
  ["weekly", ["2024-01-07", "2024-01-14", "2024-01-21"], ["2024-01-28", "2024-02-04"]],
  ["business days", ["2024-01-05", "2024-01-08", "2024-01-09", "2024-01-11"], ["2024-01-12", "2024-01-15"]],
  ["daily", ["2024-02-26", "2024-02-27", "2024-02-28"], ["2024-02-29", "2024-03-01"]],
  ["hourly", ["2024-01-01T21:00", "2024-01-01T22:00"], ["2024-01-01T23:00:00", "2024-01-02T00:00:00"]],
  [
    "every 15 minutes",
    ["2024-01-01T09:00", "2024-01-01T09:15"],
    ["2024-01-01T09:30:00", "2024-01-01T09:45:00"],
  ],
])("finds %s in %j", async (frequency, t, next) => {
  const { model, report } = await runColumns({ t, y: range(t.length) }, naive);
  const rows = loadForecaster(model).forecast();
  expect([report.frequency, rows.map(({ time }) => time)]).toEqual([frequency, next]);
});

test("a position and its time agree, also before 1970", () => {
  const axes = fc.record({
    unit: fc.constantFrom("plain", "month", "weekday"),
    step: fc.integer({ min: 1, max: 12 }),
  });
  const agree = (spacing, position) => {
    const axis = { ...spacing, type: "date", start: Date.UTC(1969, 0, 31), day: 31 };
    return positionOf(axis, timeAt(axis, position)) === position;
  };
  fc.assert(fc.property(axes, fc.integer({ min: -900, max: 900 }), agree), { seed: 1 });
});

test("finds one period, two, or none", () => {
  const periodsOf = (length, of) => detectPeriods(Float64Array.from(range(length, of)));
  const wave = (at, period) => Math.sin((2 * Math.PI * at) / period);
  let level = 0;
  expect(periodsOf(96, (at) => at + 5 * wave(at, 12) + 4 * noise(at))).toEqual([12]);
  expect(periodsOf(70, (at) => at % 7)).toEqual([7]);
  expect(periodsOf(900, (at) => 9 * wave(at, 24) + (at % 168 < 48 ? 9 : 0) + 2 * noise(at))).toEqual([
    24, 168,
  ]);
  for (const plain of [noise, (at) => (level += noise(at)), (at) => at, (at) => at * at, () => 3])
    expect(periodsOf(300, plain)).toEqual([]);
});

test("sorts, merges and fills, and says so", async () => {
  const table = { t: [3, 1, 2, 2, 5, 6, 7, null], y: [30, 10, 19, 21, null, 60, 70, 1] };
  const { report } = await runColumns(table, naive);
  expect(report.series[0].history).toMatchObject({ values: [10, 20, 30, 40, 50, 60, 70], filled: [3, 4] });
  expect(report.series[0].notes.join(" ")).toMatch(
    /Sorted.*averaged.*1 missing time and 1 empty value.*first at 4/,
  );
  expect(report.notes).toContain('Left out 1 row without "t".');
  const carried = await runColumns(table, { ...naive, gaps: "carry" });
  expect(carried.model.series[0].values).toEqual([10, 20, 30, 30, 30, 60, 70]);
  const other = await runColumns(table, { ...naive, gaps: "zero", repeats: "sum" });
  expect(other.model.series[0].values).toEqual([10, 40, 30, 0, 0, 60, 70]);
});

test("one bad series does not sink the rest", async () => {
  const table = {
    s: [..."aaabbcccc"],
    t: [1, 2, 3, 1, 2, 1, 2, 3, 9e6],
    y: [1, 2, 3, null, null, 1, 2, 3, 4],
  };
  const { report } = await runColumns(table, { ...naive, series: "s" });
  expect(report.series.map(({ name }) => name)).toEqual(["a"]);
  expect(report.failures.map(({ error }) => error).join()).toMatch(/has no values.*mistaken time/);
});

test("future values of regressors are asked for", async () => {
  const table = {
    t: range(40),
    x: range(40, noise),
    y: range(40, (at) => 10 * noise(at) + noise(at + 99) / 99),
  };
  const cell = { model: "arx", regressors: ["x"], horizon: 2 };
  expect((await runColumns(table, cell)).report.failure).toMatch(/future values of "x".*for 40 is missing/);
  const { model } = await runColumns(table, cell, { t: [41, 40], x: [0.1, 0.2] });
  expect(model.series[0].regressors[0].slice(40)).toEqual([0.2, 0.1]);
  expect(() => loadForecaster(model).forecast({ horizon: 3 })).toThrow('"x" is needed for 42');
});
