import fc from "fast-check";
import { expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { fillGaps } from "../../runtime/forecast/fill";
import { timesOf } from "../../runtime/forecast/times";
import { noise, range, runColumns } from "../testing/run-columns";

/** Day 0 is Monday, 1 January 2024. */
const dayAt = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
const days = (from, to) => range(to - from, (at) => from + at);
const columnsOf = (rows) =>
  Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]));
const SALES = {
  model: "naive",
  horizon: 2,
  every: "week",
  repeats: "sum",
  gaps: "zero",
  backtest: { kind: "none" },
};
const run = (rows, cell = {}) => runColumns(columnsOf(rows), { ...SALES, ...cell });
const ones = (list) => list.map((day) => ({ t: dayAt(day), y: 1 }));
/** A sale of 1 at 9, 13 and 17 o'clock. */
const sales = (list, zone = "") =>
  list.flatMap((day) =>
    ["09:12", "13:30", "17:45"].map((clock) => ({ t: `${dayAt(day)} ${clock}${zone}`, y: 1 })),
  );

async function seriesOf(rows, cell) {
  const { model, report } = await run(rows, cell);
  if (!model) throw new Error(report.failure);
  const [{ axis, values }] = model.series;
  return [timesOf(axis, 0, 1)[0], ...values];
}

const isWeekday = (day) => day % 7 < 5;

test.each([
  ["whole weeks", ones(days(0, 21)), {}, ["2024-01-01", 7, 7, 7]],
  ["a last week that is not over", ones(days(0, 20)), {}, ["2024-01-01", 7, 7]],
  ["one that is kept", ones(days(2, 20)), { partial: "keep" }, ["2024-01-01", 5, 7, 6]],
  ["a first week that is cut short", ones(days(2, 21)), {}, ["2024-01-08", 7, 7]],
  ["which does a mean no harm", ones(days(2, 21)), { repeats: "mean" }, ["2024-01-01", 1, 1, 1]],
  ["a week that ends on Friday", ones(days(0, 21).filter(isWeekday)), {}, ["2024-01-01", 5, 5, 5]],
  ["and one cut on Thursday", ones(days(0, 18).filter(isWeekday)), {}, ["2024-01-01", 5, 5]],
  [
    "a month that ends on a weekend",
    ones(days(0, 91).filter(isWeekday)),
    { every: "month" },
    ["2024-01-01", 23, 21, 21],
  ],
  ["a month that lacks a day", ones(days(0, 90)), { every: "month" }, ["2024-01-01", 31, 29]],
  ["a shop that has closed for the night", sales(days(0, 3)), { every: "day" }, ["2024-01-01", 3, 3, 3]],
  ["an export at lunch", sales(days(0, 3)).slice(0, -1), { every: "day" }, ["2024-01-01", 3, 3]],
  [
    "evenings that UTC puts on the next day",
    sales(days(0, 3), " -0800"),
    { every: "day" },
    ["2024-01-01", 3, 3, 3],
  ],
  ["a day without sales", sales([0, 1, 3]), { every: "day" }, ["2024-01-01", 3, 3, 0, 3]],
  [
    "weekends of a level",
    ones(days(0, 12).filter(isWeekday)),
    { every: "day", gaps: "carry" },
    ["2024-01-01", ...range(10, () => 1)],
  ],
  ["weeks that are weeks already", ones([6, 13, 20]), {}, ["2024-01-01", 1, 1, 1]],
  [
    "months into quarters",
    range(11, (at) => ({ t: 202301 + at, y: 1 })),
    { every: "quarter" },
    ["2023-01-01", 3, 3, 3],
  ],
  ["a week across the year's end", ones(days(357, 371)), {}, ["2024-12-23", 7, 7]],
  ["a return", [...ones(days(0, 14)), { t: dayAt(8), y: -9 }], {}, ["2024-01-01", 7, -2]],
  [
    "the latest of unsorted rows",
    days(0, 14).map((day) => ({ t: dayAt(13 - day), y: 13 - day })),
    { repeats: "last" },
    ["2024-01-01", 6, 13],
  ],
  ["mistaken dates", [...ones(days(0, 21)), ...ones([-19_723, 27_000])], {}, ["2024-01-01", 7, 7, 7]],
  [
    "hours",
    days(0, 9).map((at) => ({ t: `2024-01-01 0${Math.floor(at / 4)}:${10 + (at % 4) * 15}`, y: 1 })),
    { every: "hour" },
    ["2024-01-01T00:00:00", 4, 4],
  ],
])("gathers %s", async (_, rows, cell, expected) => expect(await seriesOf(rows, cell)).toEqual(expected));

test("says what it left out", async () => {
  const { report, model } = await run(ones(days(2, 23)));
  expect(report.notes.join(" ")).toMatch(
    /14 rows by week.*first week, from 2024-01-01.*last week, from 2024-01-22.*end on 2024-01-23/,
  );
  expect([model.version, report.warning]).toEqual([2, undefined]);
});

test("names a long run of zeros, and rows without a value", async () => {
  const { report } = await run([...ones([0, 1, 3, 14, 15]), { t: dayAt(1), y: null }], { every: "day" });
  expect(report.series[0].notes.join(" ")).toMatch(
    /1 row without "y".*11 days.*2024-01-05 there are 10 in a row/,
  );
});

test("a year's season needs two years of weeks", async () => {
  const periodsOf = async (weeks) => (await run(ones(days(0, 7 * weeks)))).report.periods;
  expect([await periodsOf(103), await periodsOf(104)]).toEqual([[], [52]]);
});

test.each([
  [range(8, (at) => ({ t: at, y: 1 })), {}, "plain numbers"],
  [range(8, (at) => ({ t: 202301 + at, y: 1 })), {}, "are monthly"],
  [ones(days(0, 9)), { every: "hour" }, "are daily"],
  [range(8, (y) => ({ y })), {}, "column of dates"],
])("refuses periods that the times cannot give (%#)", (rows, cell, message) =>
  expect(async () => run(rows, cell)).rejects.toThrow(message),
);

test("a file that relies on the mean keeps it, with a warning", async () => {
  const rows = ones([0, 0, 1, 1, 2, 2]);
  const cell = { every: undefined, gaps: undefined, repeats: undefined, allowNegative: true };
  const { report, model } = await run(rows, cell);
  expect([model.version, model.repeats, model.series[0].values]).toEqual([1, "mean", [1, 1, 1]]);
  expect(report.warning).toContain('average "y" of a row, not the total');
  expect((await run(rows, { ...cell, repeats: "mean" })).report.warning).toBeUndefined();
});

const months = (s, list) =>
  list.map((month) => ({ s, t: `2020-${`${month}`.padStart(2, "0")}-01`, y: month }));

test("series that omit their zeros share one step and one end, and the zeros are scored", async () => {
  const rows = [...months("a", [1, 3, 5, 7, 9, 11]), ...months("b", [4, 10]), ...months("c", [12])];
  const { model, report } = await run(rows, { series: "s", every: undefined });
  expect(model.series.map(({ values }) => values.join(" "))).toEqual([
    "1 0 3 0 5 0 7 0 9 0 11 0",
    "4 0 0 0 0 0 10 0 0",
    "12",
  ]);
  expect(report.series.flatMap(({ history }) => history.filled)).toEqual([]);
  const newer = loadForecaster(model).forecast({ horizon: 1, history: [{ s: "b", t: "2021-02-01", y: 5 }] });
  expect(newer.map(({ time, forecast }) => `${time} ${forecast}`)).toEqual([
    "2021-03-01 0",
    "2021-03-01 5",
    "2021-03-01 0",
  ]);
});

test("complete series that hold their zeros keep their own ends", async () => {
  const rows = [...months("a", [1, 2, 3]), ...months("b", [1, 2, 3, 4, 5])].map((row) => ({
    ...row,
    y: row.y - 1,
  }));
  const { model } = await run(rows, { series: "s", every: undefined });
  expect(model.series.map(({ values }) => values.length)).toEqual([3, 5]);
});

test("a shop that opens later starts with its first whole week", async () => {
  const rows = [
    ["old", 0],
    ["new", 10],
  ].flatMap(([s, from]) => ones(days(from, 35)).map((row) => ({ ...row, s })));
  const { model } = await run(rows, { series: "s" });
  expect(model.series.map(({ values }) => values.join())).toEqual(["7,7,7,7,7", "7,7,7"]);
});

test("an exported forecaster gathers newer rows as the cell would, wherever the files are cut", async () => {
  const rows = sales(days(0, 70), "+09:00").flatMap((row, at) =>
    ["a", "b"].map((s) => ({ ...row, s, y: 50 + Math.round(99 * noise(at + s.charCodeAt(0))) })),
  );
  const cuts = fc.record({
    trained: fc.integer({ min: 90, max: 140 }),
    overlap: fc.oneof(fc.constant(0), fc.nat(90)),
    end: fc.integer({ min: 141, max: 210 }),
    repeats: fc.constantFrom("sum", "mean", "last"),
    every: fc.constantFrom("day", "week"),
    gaps: fc.constantFrom("zero", "interpolate"),
  });
  const agree = async ({ trained, overlap, end, ...choices }) => {
    // Its forecasts are the last three values, so they show the history.
    const cell = { ...choices, series: "s", model: "seasonal-naive", periods: [3], horizon: 3 };
    const { model } = await run(rows.slice(0, 2 * trained), cell);
    const whole = loadForecaster((await run(rows.slice(0, 2 * end), cell)).model).forecast();
    const newer = loadForecaster(JSON.stringify(model)).forecast({
      history: rows.slice(2 * (trained - overlap), 2 * end).toReversed(),
    });
    const shown = (list) =>
      list.map(({ series, time, forecast }) => `${series} ${time} ${forecast.toFixed(6)}`).sort();
    expect(shown(newer)).toEqual(shown(whole));
  };
  await fc.assert(fc.asyncProperty(cuts, agree), { seed: 1, numRuns: 60, endOnFailure: true });
});

test("a shop with few rows loses the weeks that the whole table shows to be cut, in the cell and in its file", async () => {
  const shops = (end) =>
    days(1, end).flatMap((day) =>
      (day % 3 === 1 ? ["busy", "quiet"] : ["busy"]).map((s) => ({ s, t: dayAt(day), y: 1 })),
    );
  const cell = { series: "s", gaps: "interpolate", total: true };
  const { model, report } = await run(shops(41), cell);
  expect(model.series.map(({ values }) => values.join())).toEqual(["7,7,7,7", "3,2,2,3", "10,9,9,10"]);
  expect(report.notes.join()).toMatch("the rows end on 2024-02-10");
  const newer = loadForecaster(model).forecast({ history: shops(62), horizon: 1 });
  expect(newer.map(({ time }) => time)).toEqual(range(3, () => dayAt(56)));
});

test("an exported forecaster leaves out mistaken dates, as its cell does", async () => {
  const forecaster = loadForecaster((await run(ones(days(0, 24)))).model);
  const next = (list) => forecaster.forecast({ history: ones(list) })[0];
  const strays = [...days(0, 42), 27_000];
  expect(next(strays)).toMatchObject({ time: dayAt(42), forecast: 7 });
  expect(forecaster.notes(ones(strays))).toEqual(["Left out 1 row far from all others in time."]);
  expect(next([-19_723, ...days(24, 28)])).toMatchObject({ time: dayAt(28), forecast: 7 });
});

test("a spike stays out of the fit when its rows come again in another order", async () => {
  const rows = days(0, 30).flatMap((day) =>
    (day === 25 ? [100.1, 200.2, 300.3] : [10 + noise(day)]).map((y) => ({ t: dayAt(day), y })),
  );
  const { model } = await run(rows, { every: "day", model: "seasonal-naive", spikes: "ignore", horizon: 7 });
  const newer = loadForecaster(model).forecast({ history: rows.toReversed() });
  expect(100.1 + 200.2 + 300.3).not.toBe(300.3 + 200.2 + 100.1);
  expect(Math.max(...newer.map(({ forecast }) => forecast))).toBeLessThan(12);
});

test("totals that nobody chose to fill in get a warning", async () => {
  const warningOf = async (gaps) => (await run(ones([0, 1, 3, 5, 6]), { every: "day", gaps })).report.warning;
  expect(await warningOf(undefined)).toMatch(/2 days without a value.*"gaps": "zero"/);
  expect(await warningOf("interpolate")).toBeUndefined();
});

test.each([
  [days(0, 4), "week"],
  [days(100, 520), "year"],
])("says that an only period may be cut short (%#)", async (list, every) =>
  expect((await run(ones(list), { every })).report.series[0].notes.join()).toMatch(`Its only ${every}`),
);

test("a gap is filled along the season, and meets both of its sides", () => {
  const wave = range(36, (at) => at + [0, 8, 3, -5][at % 4]);
  for (const missing of [[13], [13, 14], days(10, 22)]) {
    const values = Float64Array.from(wave, (value, at) => (missing.includes(at) ? NaN : value));
    expect([...fillGaps(values, "interpolate", 4)]).toEqual(wave.map((value) => expect.closeTo(value, 9)));
  }
});

test("filled values stay within those that are known, however long the gap", () => {
  const lists = fc.array(fc.option(fc.integer({ min: -99, max: 999 }), { nil: NaN, freq: 2 }), {
    maxLength: 60,
  });
  const isWithin = (list, period) => {
    const known = [5, ...list].filter(Number.isFinite);
    const filled = fillGaps(Float64Array.of(5, ...list), "interpolate", period);
    return filled.every((value) => value >= Math.min(...known) && value <= Math.max(...known));
  };
  fc.assert(fc.property(lists, fc.integer({ min: 1, max: 12 }), isWithin), { seed: 1, endOnFailure: true });
  const carried = fillGaps(Float64Array.of(1, 2, 11, 12, ...range(6, () => NaN), 3), "carry", 2);
  expect([...carried]).toEqual([1, 2, 11, 12, 11, 12, 11, 12, 11, 12, 3]);
});

test("a back-test never sees the far side of a gap", async () => {
  const y = [1, 1, 1, 1, 1, 1, null, null, 100];
  const { report } = await runColumns(
    { t: range(9), y },
    { model: "naive", horizon: 1, backtest: { origins: 1 } },
  );
  expect(report.series[0].backtest.forecasts).toMatchObject([{ start: 8, mean: [1] }]);
});

test.each([
  ["together", (at) => noise(at), 4],
  ["apart", (at, shop) => noise(at + 1000 * shop), 2],
])("a total is the sum of parts, and as uncertain as parts that err %s", async (_, error, times) => {
  const rows = range(4).flatMap((shop) =>
    range(300, (t) => ({ s: `shop ${shop}`, t, y: 100 + 10 * error(t, shop) })),
  );
  const { model, report } = await run(rows, { series: "s", every: undefined, total: true, model: "mean" });
  const widthOf = ({ forecast }) => forecast.upper[0] - forecast.lower[0];
  const [parts, total] = [report.series.slice(0, -1), report.series.at(-1)];
  expect([report.total, report.scoredSeries, model.version]).toEqual(["Total", 4, 2]);
  expect(widthOf(total) / widthOf(parts[0]) / times).toBeCloseTo(1, 0.7);
  const history = range(4, (shop) => ({ s: `shop ${shop}`, t: 300, y: 120 }));
  const newer = loadForecaster(model).forecast({ history, horizon: 1 });
  expect(newer.at(-1)).toMatchObject({ series: "Total", time: 301 });
  expect(newer.at(-1).forecast).toBeCloseTo(newer.slice(0, -1).reduce((sum, row) => sum + row.forecast, 0));
});

test("a total agrees with parts whose models differ, in the cell and in its file", async () => {
  const rows = [0, 1, 2].flatMap((shop) =>
    days(8 * shop, 48).map((t) => ({
      s: ["a", "b", "total"][shop],
      t,
      y: 40 + shop * t + 9 * (t % (shop + 2)) + 8 * noise(t + 99 * shop),
    })),
  );
  const { model, report } = await run(rows, { series: "s", every: undefined, total: true, model: "ets" });
  const [a, b, c, total] = report.series.map(({ forecast }) => forecast);
  expect(total.mean).toEqual(a.mean.map((value, step) => value + b.mean[step] + c.mean[step]));
  expect(total.lower[1] < total.mean[1] && total.mean[1] < total.upper[1]).toBe(true);
  const [row] = loadForecaster(model).forecast({ series: "Total_2" });
  expect([row.forecast, row.lower, row.upper]).toEqual(
    [total.mean[0], total.lower[0], total.upper[0]].map((value) => expect.closeTo(value, 6)),
  );
});

test("series that end apart have no total", async () => {
  const rows = [...months("a", [1, 2, 3]), ...months("b", [1, 2, 3, 4])];
  const { report } = await run(rows, { series: "s", every: undefined, gaps: undefined, total: true });
  expect(report.failures).toEqual([
    { series: "Total", error: expect.stringContaining("end at the same time") },
  ]);
  expect(report.series).toHaveLength(2);
});
