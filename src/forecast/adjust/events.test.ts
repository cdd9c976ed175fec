import Holidays from "date-holidays";
import { expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { DAY } from "../../runtime/forecast/times";
import { noise, range, runColumns } from "../testing/run-columns";
import { HOLIDAY_COUNTRIES } from "./countries";
import { holidaysOf } from "./holidays";

const iso = (time) => new Date(time).toISOString().slice(0, 10);
const dates = (...texts) => texts.map((text) => text && new Date(text));
const cell = { model: "seasonal-naive", backtest: { kind: "none" } };
const usual = (time) => [70, 100, 100, 100, 110, 130, 90][time.getUTCDay()];
const times = (start, count, step = DAY) => range(count, (at) => new Date(Date.parse(start) + at * step));

/** Days from 2021 to 20 November 2023. */
const t = times("2021-01-01", 1054);
const sales = (change) => t.map((time, at) => change(usual(time) * (1 + noise(at) / 20), iso(time)));

test("the page lists the library's countries", () =>
  expect(HOLIDAY_COUNTRIES).toEqual(Object.keys(new Holidays().getCountries())));

test("holidays have their official dates, with days off in their place and those of a region", async () => {
  const daysOf = async (place, name) =>
    (await holidaysOf(place, 2021, 2022))
      .filter((each) => each.name === name)
      .flatMap(({ days }) => days.map((day) => iso(day * DAY)));
  expect(await daysOf("us", "Independence Day")).toEqual(["2021-07-04", "2021-07-05", "2022-07-04"]);
  expect(await daysOf("DE-BY", "Corpus Christi")).toEqual(["2021-06-03", "2022-06-16"]);
  expect(await daysOf("DE", "Corpus Christi")).toEqual([]);
  await expect(holidaysOf("Narnia", 2021, 2022)).rejects.toThrow("two letters");
  await expect(holidaysOf("DE-XX", 2021, 2022)).rejects.toThrow("BY (Ba");
});

test("a holiday's effect is found, forecast, and carried by the file for ten years", async () => {
  const y = sales((value, day) => (["2021-11-25", "2022-11-24"].includes(day) ? 0.4 * value : value));
  const { report, model } = await runColumns({ t, y }, { ...cell, holidays: "US", horizon: 7 });
  const [{ events, forecast, spikes }] = report.series;
  for (const { event, effect } of events)
    expect(effect).toBeCloseTo(event === "Thanksgiving Day" ? -60 : 0, -1);
  expect(forecast.mean.slice(0, 4)).toEqual([100, 100, 44, 130].map((value) => expect.closeTo(value, -1)));
  expect(spikes).toEqual([]);

  const forecaster = loadForecaster(JSON.stringify(model));
  expect(forecaster.forecast().map((row) => row.forecast)).toEqual(forecast.mean);
  const far = forecaster.forecast({ horizon: 3000 }).filter((row) => row.forecast < 55);
  expect(far.at(-1).time).toMatch("2031-11-27");
  expect(() => forecaster.forecast({ horizon: 4000 })).toThrow("holidays end with 2033");
  // Newer history that holds the holiday does not repeat it a week later.
  const history = times("2023-11-21", 7).map((time, at) => ({ t: time, y: forecast.mean[at] }));
  expect(forecaster.forecast({ history })[2].forecast).toBeCloseTo(110, -1);
});

test("a holiday is not credited with a spike that once fell on it", async () => {
  const y = sales((value, day) => (day === "2022-09-05" ? 40 * value : value));
  const { report } = await runColumns({ t, y }, { ...cell, holidays: "US" });
  const [{ events, spikes }] = report.series;
  expect(events.find(({ event }) => /^Labo/.test(event)).effect).toBeCloseTo(0, -1);
  expect(spikes.map(({ at }) => iso(t[at]))).toEqual(["2022-09-05"]);
});

test("a holiday on a day that is always closed does not dilute its effect", async () => {
  const y = sales((value, day) => (new Date(day).getUTCDay() === 0 || /-12-2[56]/.test(day) ? 0 : value));
  const { report } = await runColumns({ t, y }, { ...cell, holidays: "DE", horizon: 36 });
  expect(report.series[0].forecast.mean.slice(-3)).toEqual(
    [0, 0, 0].map((zero) => expect.closeTo(zero, -1.5)),
  );
});

test("a week that holds a holiday and its day off has the effect once", async () => {
  // 4 July 2020 was a Saturday, so Friday was off.
  const days = times("2017-01-02", 7 * 182);
  const y = days.map((time, at) => (/-07-04/.test(iso(time)) ? 0 : 100 + noise(at)));
  const weekly = { ...cell, model: "naive", every: "week", repeats: "sum", holidays: "US", horizon: 2 };
  const { report } = await runColumns({ t: days, y }, weekly);
  expect(report.series[0].forecast.mean).toEqual([600, 700].map((value) => expect.closeTo(value, -1)));
});

test("a closed day is an amount, and the back-test knows it only from its past", async () => {
  const closed = ["2021-03-03", "2022-05-04", "2023-11-15", "2023-11-22"];
  const y = sales((value, day) => (closed.includes(day) ? 0 : value));
  const events = { name: [...closed.map(() => "closed"), "fair"], day: dates(...closed, "2023-11-23") };
  const backtest = { origins: 1, window: "fixed", size: 700 };
  const { report } = await runColumns({ t, y }, { ...cell, horizon: 7, backtest }, undefined, events);
  const [series] = report.series;
  expect(series.events).toMatchObject([
    { event: "closed", days: 3, effect: expect.closeTo(-100, -1), unit: "amount" },
    { event: "fair", days: 0, effect: null },
  ]);
  expect(series.notes.join()).toMatch('adds nothing for "fair"');
  expect(series.forecast.mean[1]).toBeLessThan(5);
  expect(series.backtest.forecasts[0].mean[1]).toBeLessThan(5);
});

test("events last to their end date, belong to their series, and cover every hour", async () => {
  const hours = times("2024-01-01T05:00Z", 24 * 70, DAY / 24);
  const isOn = (time) => /01-2[2-4]|02-1[34]/.test(iso(time));
  const base = (time, at) => (time.getUTCHours() < 6 ? 0 : usual(time) + noise(at));
  const table = {
    shop: ["a", "b"].flatMap((shop) => hours.map(() => shop)),
    t: [...hours, ...hours],
    y: [...hours.map((time, at) => base(time, at) * (isOn(time) ? 1.5 : 1)), ...hours.map(base)],
  };
  const events = {
    shop: ["a", "a", "a", "c"],
    event: range(4, () => "sale"),
    from: dates("2024-01-22", "2024-02-13", "2024-03-12", "2024-03-12"),
    to: dates("2024-01-24", "2024-02-14", null, null),
  };
  const settings = { ...cell, series: "shop", params: { period: 168 }, horizon: 72 };
  const { report } = await runColumns(table, settings, undefined, events);
  const [a, b] = report.series;
  expect([a.events, b.events]).toMatchObject([[{ days: 5, effect: expect.closeTo(50, 0) }], []]);
  expect([7, 31, 55].map((step) => a.forecast.mean[step])).toEqual(
    [100, 150, 100].map((value) => expect.closeTo(value, -1)),
  );
  expect(report.notes.join()).toMatch('1 unknown series: "c"');
});

test("an event falls in the month that holds it, though months are dated by their ends", async () => {
  const months = range(48, (at) => new Date(Date.UTC(2020, at + 1, 0)));
  const y = months.map((_, at) => 100 + noise(at) + ([14, 29].includes(at) ? 40 : 0));
  const events = { day: dates("2021-03-02", "2022-06-10", "2024-02-05") };
  const { report } = await runColumns({ t: months, y }, cell, undefined, events);
  expect(report.series[0].forecast.mean.slice(0, 3)).toEqual(
    [100, 140, 100].map((value) => expect.closeTo(value, -1)),
  );
});

test.each([
  [{ y: [1, 2, 3] }, { day: dates("2024-01-01") }, "fall on dates"],
  [{ t, y: sales(Number) }, { name: ["a"] }, "no column of dates"],
  [
    { t, y: sales(Number) },
    { name: ["a", "b"], day: dates("2024-01-01", null) },
    'row 2 of "events" has no date',
  ],
  [{ t, y: sales(Number) }, { day: dates("2024-01-02"), end: dates("2024-01-01") }, "ends before it starts"],
])("says what is wrong with events (%#)", (table, events, message) =>
  expect((async () => runColumns(table, cell, undefined, events))()).rejects.toThrow(message),
);
