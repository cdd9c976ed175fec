import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadForecaster, loadModel } from "..";

/** Small enough that its answers can be worked out on paper. */
const text = readFileSync(new URL("../samples/by-hand.v1.forecaster.json", import.meta.url), "utf8");
const forecast = (request) =>
  loadForecaster(text)
    .forecast(request)
    .map((row) => `${row.time} ${row.forecast}`);

test("forecasts from a frozen version 1 file", () => {
  expect(forecast({})).toEqual(["2024-05-31 31", "2024-06-30 41"]);
  expect(loadForecaster(text).forecast()[0].upper).toBeCloseTo(31 + 2 * 1.959964, 5);
});

test("takes newer rows, with a gap or long after", () => {
  expect(forecast({ history: [{ month: "2024-06", units: 45 }] })).toEqual([
    "2024-07-31 51",
    "2024-08-31 46",
  ]);
  const history = [
    { shop: "north", month: new Date("2030-02-28"), units: 8 },
    { shop: "north", month: "2030-01-31", units: "7" },
  ];
  expect(forecast({ history })).toEqual(["2030-03-31 8", "2030-04-30 9"]);
});

test("a frozen version 2 file completes its unfinished week, and adds up its shops", () => {
  const weekly = loadForecaster(
    readFileSync(new URL("../samples/weekly.v2.forecaster.json", import.meta.url), "utf8"),
  );
  const history = [
    { shop: "north", sold: "2024-01-21 22:00 -0800", amount: 5 },
    { shop: "north", sold: "2024-01-22 09:00 -0800", amount: 99 },
  ];
  const rows = weekly.forecast({ history });
  expect(rows.map((row) => `${row.time} ${row.forecast}`)).toEqual([
    "2024-01-22 9",
    "2024-01-22 4",
    "2024-01-22 13",
  ]);
  // The total's own forecast is 10, so its interval reaches 3 higher.
  expect([rows[2].lower, rows[2].upper]).toEqual([expect.closeTo(10 - 5.88), expect.closeTo(13 + 5.88)]);
});

test.each([
  [() => loadModel(text), "loadForecaster"],
  [() => loadForecaster(text.slice(0, 99)), "cut short"],
  [() => loadForecaster({ ...JSON.parse(text), version: 3 }), "newer Modelpad"],
  [() => loadForecaster({ ...JSON.parse(text), horizon: 1e9 }), "horizon is out of range"],
  [() => loadForecaster(text.slice(0, -20)), "cut short"],
  [() => loadForecaster(text.replace("30,", "null,")), "series are incomplete"],
  [() => forecast({ series: "south" }), 'knows only "north"'],
  [() => forecast({ history: [{ units: 1 }] }), '"month" is missing'],
  [() => forecast({ history: [{ month: "2024-06", sold: 1 }] }), 'needs the column "units"'],
  [() => forecast({ level: 95 }), "between 0 and 1"],
])("says what is wrong (%#)", (call, message) => expect(call).toThrow(message));

const sample = (name) => readFileSync(new URL(`../samples/${name}.forecaster.json`, import.meta.url), "utf8");

test("a version 1 blend gives what the first release gave, below zero too", () =>
  expect(loadForecaster(sample("blend.v1")).forecast({ horizon: 1 })).toMatchObject([
    {
      forecast: expect.closeTo(1.7144935316481167, 12),
      lower: expect.closeTo(-1.4058474282650981, 12),
      upper: expect.closeTo(4.834834491561331, 12),
    },
  ]));

test("forecasts from a frozen version 2 file with a spike, an event and a floor", () => {
  const [first, second] = loadForecaster(sample("adjusted.v2")).forecast();
  const width = 2 * 0.75 * 2 * 1.959964;
  expect([first.forecast, second.forecast, first.lower]).toEqual([4, 14, 0]);
  expect(first.upper).toBeCloseTo(4 + width * (1 + (0.5 * width) / (4 + width)), 5);
  expect(() =>
    loadForecaster(sample("adjusted.v2").replace('"effect": 10', '"effect": null')).forecast(),
  ).toThrow("damaged");
});
