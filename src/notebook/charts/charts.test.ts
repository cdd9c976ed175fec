import fc from "fast-check";
import { expect, test } from "vitest";
import { testEngine } from "../../tables/testing/engine";
import { chart } from "../cells/chart";
import { measureTitle } from "./aggregates";
import { chartKinds, drawChart } from "./registry";
import { MAX_POINTS } from "./scatter";

async function draw(query, fields = {}) {
  const engine = await testEngine();
  const table = await engine.query("source", query);
  const result = await drawChart(engine, table, chart.schema.parse({ name: "c", kind: "chart", ...fields }));
  return { ...result.chart?.figure, columns: result.chart?.columns, notes: result.notes };
}

const PETS = `select * from (values
  (1, 'dog', 20.5, 3), (2, 'cat', 4.5, 9), (3, 'dog', 30.5, 5), (4, 'cat', null, 2), (5, null, 1.5, 1), (6, 'cat', 3.5, 4)
) pets(id, kind, weight, age)`;
const listOf = (values) => `select unnest([${values}]::double[]) as v`;

test("a scatter picks two measurements and a category, and says what it cannot place", async () => {
  const { columns, series, notes } = await draw(PETS);
  expect(columns).toEqual({ x: "weight", y: "age", color: "kind" });
  expect(series.map(({ name, x }) => [name, x.toSorted((a, b) => a - b)])).toEqual([
    ["cat", [3.5, 4.5]],
    ["dog", [20.5, 30.5]],
    ["(missing)", [1.5]],
  ]);
  expect(notes).toEqual(['Left out: 1 row with no value in "weight".']);
});

test("a large scatter is an even sample that follows its seed", async () => {
  const query = "select range * 1.0 as a, range * 2.0 as b from range(100000)";
  const [first, again, other] = [await draw(query), await draw(query), await draw(query, { seed: 2 })];
  const { x, y } = first.series[0];
  expect(new Set(x).size).toBe(MAX_POINTS);
  expect(y).toEqual(x.map((a) => a * 2));
  expect(x.filter((a) => a < 50000).length / MAX_POINTS).toBeCloseTo(0.5, 1);
  expect(again.series).toEqual(first.series);
  expect(other.series[0].x.filter((a) => x.includes(a)).length).toBeLessThan(MAX_POINTS / 10);
  expect(first.notes[0]).toContain("a random 4,000 of 100,000 rows (seed 1)");
});

test("a colour with many numbers is a scale", async () => {
  const query = "select range as a, range as b, range / 2 as c from range(20)";
  const { series } = await draw(query, { x: "a", y: "b", color: "c" });
  expect(series[0].shade).toEqual(series[0].x.map((a) => a / 2));
});

test("bars count rows, or combine a column", async () => {
  const counted = await draw(PETS, { chart: "bar" });
  expect(counted.x.categories).toEqual(["cat", "dog", "(missing)"]);
  expect(counted.series[0].y).toEqual([3, 2, 1]);
  const expected = { mean: 5, median: 4, sum: 15, min: 2, max: 9 };
  for (const [aggregate, value] of Object.entries(expected))
    expect((await draw(PETS, { chart: "bar", y: "age", aggregate })).series[0].y[0]).toBe(value);
});

test("a summary table keeps its order and shows its own numbers", async () => {
  const query = "select * from (values ('Jan', 5), ('Feb', 9), ('Mar', 7)) t(month, sales)";
  const { x, y, series } = await draw(query, { chart: "bar" });
  expect([x.categories, y.title, series[0].y]).toEqual([["Jan", "Feb", "Mar"], "sales", [5, 9, 7]]);
});

test("rare categories get no bar and share a colour, and the notes say so", async () => {
  const query = "select 'k' || range % 100 as k, 1 as one from range(1000)";
  const bars = await draw(query, { chart: "bar", x: "k" });
  expect(bars.series[0].y).toEqual(Array(39).fill(10));
  expect(bars.notes).toEqual(['"k" has many values: all but the 39 commonest are not shown.']);
  const { series, notes } = await draw(query, { chart: "bar", x: "one", color: "k" });
  expect([series.length, series.at(-1).name, series.at(-1).y]).toEqual([8, "(other)", [930]]);
  expect(notes[0]).toContain("all but the 7 commonest count as (other)");
});

test("a histogram has round edges, and a value on an edge goes up", async () => {
  const { series, binWidth } = await draw(listOf([0, 0.1, 0.15, 0.3, 0.39, 0.5]), {
    chart: "histogram",
    bins: 5,
  });
  expect(binWidth).toBe(0.1);
  expect(series[0].x.map((x) => x.toFixed(2))).toEqual(["0.05", "0.15", "0.35", "0.55"]);
  expect(series[0].y).toEqual([1, 2, 2, 1]);
});

test("a histogram counts every value once", async () => {
  const values = fc.array(fc.double({ min: -1e15, max: 1e15, noNaN: true }), { minLength: 1 });
  const property = fc.asyncProperty(values, fc.integer({ min: 1, max: 200 }), async (list, bins) => {
    const { series } = await draw(listOf(list.map((value) => `'${value}'`)), { chart: "histogram", bins });
    expect(series[0].y.reduce((sum, count) => sum + count)).toBe(list.length);
    expect(series[0].x.every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, {
    seed: 1,
    numRuns: 40,
    examples: [
      [[5e-324, 0], 200],
      [[1e15, 1e15 + 0.125], 200],
    ],
  });
});

test("boxes have R's quartiles (type 7) and Tukey's whiskers", async () => {
  const { series } = await draw(listOf([1, 2, 4, 7, 8, 9, 10, 40]), { chart: "box" });
  expect(series[0].boxes).toEqual([
    { x: 0, low: 1, q1: 3.5, median: 7.5, q3: 9.25, high: 10, outliers: [40] },
  ]);
});

test("a line runs along time, in order, with a series for each category", async () => {
  const query = `select (date '2024-01-03' - (range // 2)::int) as day, ['a', 'b'][range % 2 + 1] as shop, range * 1.5 as sold from range(6)`;
  const { x, series } = await draw(query, { chart: "line" });
  const days = [1, 2, 3].map((day) => Date.UTC(2024, 0, day));
  expect(x.scale).toBe("date");
  expect(series).toEqual([
    { name: "a", x: days, y: [6, 3, 0] },
    { name: "b", x: days, y: [7.5, 4.5, 1.5] },
  ]);
});

test("a long line is averaged over spans, and says so", async () => {
  const { series, notes } = await draw("select range as t, range * 2.0 as v from range(100000)", {
    chart: "line",
  });
  expect(series[0].x).toHaveLength(1000);
  expect(series[0].y).toEqual(series[0].x.map((t) => t * 2));
  expect(notes[0]).toContain("the mean in each");
});

test("a heat map leaves cells without rows empty", async () => {
  const query = "select * from (values ('a', true, 1), ('a', true, 4), ('b', false, 7)) t(k, flag, v)";
  const fields = { chart: "heatmap", x: "k", y: "flag" };
  expect((await draw(query, fields)).values).toEqual([
    [null, 1],
    [2, null],
  ]);
  const { values, color } = await draw(query, { ...fields, color: "v" });
  expect([color.title, values]).toEqual([
    "Mean of v",
    [
      [null, 7],
      [2.5, null],
    ],
  ]);
});

test.each(Object.keys(chartKinds).filter((kind) => kind !== "correlation"))(
  "%s copes with any type of column, odd names and odd values",
  async (kind) => {
    const query = `select 'it''s <b>' || range % 3 as "a ""b", range % 2 = 0 as value, null::double as x,
    case when range = 0 then 'inf'::double else range / 7 end as y, 5 as color,
    date '2020-01-01' + range::int as at_row, timestamp '2020-01-01' + to_minutes(range) as text from range(50)`;
    for (const name of ['a "b', "value", "x", "y", "color", "at_row", "text"]) {
      const figure = await draw(query, {
        chart: kind,
        x: name,
        y: "y",
        color: kind === "heatmap" ? "" : name,
      });
      const marks = (figure.series ?? figure.values).length;
      expect(figure.x.title).toBe(name);
      if (name === "x") continue;
      expect(marks).toBeGreaterThan(0);
      const options = { facet: name, every: "week", top: 2, logX: true, logY: true, trend: true };
      const dressed = await draw(query, { chart: kind, x: name, y: "y", color: "", ...options });
      expect((dressed.series ?? dressed.values).length).toBeGreaterThan(0);
    }
  },
);

test("what cannot be drawn is explained", async () => {
  await expect(draw(PETS, { x: "height" })).rejects.toThrow('"source" has no column "height"');
  await expect(draw(PETS, { chart: "box", y: "kind" })).rejects.toThrow("Y needs numbers");
  await expect(draw("select 'a' as k", { chart: "box" })).rejects.toThrow("needs a column of numbers");
  expect((await draw(`${PETS} where false`)).notes).toEqual(['"source" has no rows to draw.']);
});

const SALES = `select * from (values
  (date '2023-12-31', 'tea', 'north', 5.0), (date '2024-01-01', 'tea', 'south', 7.0), (date '2024-01-07', 'jam', 'north', 20.0),
  (date '2024-03-04', 'tea', 'north', 1.0), (date '2024-03-05', 'oil', 'south', -2.0), (null, null, 'south', 9.0)
) sales(day, item, shop, sold)`;
const totals = (fields) => draw(SALES, { chart: "bar", y: "sold", aggregate: "sum", color: "", ...fields });

test("bars are sorted and cut by their own size, a missing category among them", async () => {
  const names = async (fields) => (await totals({ x: "item", ...fields })).x.categories;
  expect(await names({ sort: "largest" })).toEqual(["jam", "tea", "(missing)", "oil"]);
  expect(await names({ sort: "largest", aggregate: "mean" })).toEqual(["jam", "(missing)", "tea", "oil"]);
  expect(await names({ sort: "smallest", top: 1 })).toEqual(["oil"]);
  expect(await names({ sort: "label", top: 2, y: "" })).toEqual(["jam", "tea"]);
  const { series, notes } = await totals({ x: "item", top: 2, color: "shop" });
  expect(series).toEqual([
    { name: "north", x: [0, 1], y: [20, 6] },
    { name: "south", x: [1], y: [7] },
  ]);
  expect(notes).toEqual(["Showing the 2 largest of 4."]);
});

test("the top bars are found among all categories, not only the common ones", async () => {
  const query = "select 'k' || range % 100 as k, 1 as v from range(1000) union all select 'rare', 500";
  const { x } = await draw(query, { chart: "bar", x: "k", y: "v", aggregate: "sum", top: 1 });
  expect(x.categories).toEqual(["rare"]);
  const boxes = await draw(query, { chart: "box", x: "k", y: "v", top: 1 });
  expect([boxes.series[0].boxes.map(({ median }) => median), boxes.notes.length]).toEqual([[500], 1]);
});

test("dates fall into calendar periods, and empty ones keep their place", async () => {
  const months = await totals({ x: "day", every: "month" });
  expect(months.x.categories).toEqual(["Dec 2023", "Jan 2024", "Feb 2024", "Mar 2024"]);
  expect(months.series[0]).toEqual({ name: "", x: [0, 1, 3], y: [5, 27, -1] });
  expect(months.notes).toEqual([
    'Left out: 1 row with no value in "day".',
    "The last month may be incomplete: the dates end on 2024-03-05.",
  ]);
  expect((await totals({ x: "day", every: "week" })).x.categories.slice(0, 2)).toEqual([
    "2023-12-25",
    "2024-01-01",
  ]);
  expect((await totals({ x: "day", every: "quarter" })).x.categories).toEqual(["Q4 2023", "Q1 2024"]);
  expect((await totals({ x: "day", every: "month", top: 1 })).x.categories).toEqual(["Jan 2024"]);
  expect((await totals({ chart: "line", x: "day", every: "month" })).series[0].y).toEqual([5, 27, 0, -1]);
  const monthly = "select (date '1969-11-01' + to_months(range::int))::date as month, 1 as v from range(3)";
  const { x, series, notes } = await draw(monthly, { chart: "bar", x: "month", every: "auto" });
  expect([x.categories, series[0].x, notes]).toEqual([["Nov 1969", "Dec 1969", "Jan 1970"], [0, 1, 2], []]);
});

test("sums stack unless told otherwise, and means do not", async () => {
  const stacked = async (fields) => (await totals({ x: "item", color: "shop", ...fields })).stacked;
  const cases = [{}, { stacked: false }, { aggregate: "mean" }, { aggregate: "mean", stacked: true }];
  for (const [at, fields] of cases.entries())
    expect(await stacked(fields)).toBe([true, false, false, true][at]);
});

test("panels share their categories and colours", async () => {
  const { facet, series } = await totals({ x: "item", facet: "shop" });
  expect(facet.categories).toEqual(["north", "south"]);
  expect(series).toEqual([
    { name: "", panel: 0, x: [0, 2], y: [20, 6] },
    { name: "", panel: 1, x: [1, 2, 3], y: [-2, 7, 9] },
  ]);
});

test("a log axis says what it has no place for, and changes no total", async () => {
  const bars = await totals({ x: "shop", logY: true });
  expect([bars.y.scale, bars.series[0].y, bars.notes]).toEqual(["log", [26, 14], []]);
  expect((await totals({ x: "item", logY: true })).notes).toEqual([
    "Left out of the log axis: 1 bar at or below zero.",
  ]);
  const dots = await draw(listOf([0, -1, 1, 10, "null"]), { logX: true, logY: true });
  expect(dots.notes).toEqual([
    'Left out of the log axis: 2 rows with "v" at or below zero.',
    'Left out: 1 row with no value in "v".',
  ]);
  const bins = await draw(listOf([0, 1, 9, 10, 1000]), { chart: "histogram", logX: true, bins: 3 });
  expect(bins.series[0]).toMatchObject({ y: [2, 1, 1], widths: [9, 90, 9000] });
  await expect(draw(listOf([0, -1]), { logY: true })).rejects.toThrow('"v" has no value above zero');
});

test("a trend is the least-squares line, in the axes' scales", async () => {
  // Anscombe's first set: y = 3.0001 + 0.50009 x, R² 0.66654.
  const anscombe = `select unnest([10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5]) as a,
    unnest([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68])::double as b`;
  for (const chart of ["scatter", "line"]) {
    const { series, notes } = await draw(anscombe, { chart, x: "a", y: "b", trend: true });
    expect(series[0].trend.y[0]).toBeCloseTo(3.0001 + 4 * 0.50009, 3);
    expect(notes).toEqual(["Trend: +0.5 for each 1 of a (R² 0.67)."]);
    const squares = "select range + 1.0 as a, (range + 1.0) ** 2 as b from range(50)";
    const logs = await draw(squares, { chart, x: "a", y: "b", trend: true, logX: true, logY: true });
    expect(logs.notes).toEqual(["Trend: +300% when a doubles (R² 1.00)."]);
    expect((await draw(listOf([1]), { chart, x: "v", y: "v", trend: true })).notes[0]).toContain("needs");
  }
});

test("correlations leave out ids and constants, and use the rows that have both values", async () => {
  const query = `select * from (values (1, 1.0, 2.0, 7), (2, 2.0, 1.0, 7), (3, 3.0, 3.0, 7), (4, 9.0, null, 7)) t(id, a, b, c)`;
  const { x, values } = await draw(query, { chart: "correlation" });
  expect(x.categories).toEqual(["a", "b"]);
  expect(values.flat()).toEqual([1, 0.5, 0.5, 1].map((r) => expect.closeTo(r, 12)));
  expect((await draw(query, { chart: "correlation", columns: ["a", "c"] })).values[1]).toEqual([null, null]);
  await expect(draw("select 'a' as k", { chart: "correlation" })).rejects.toThrow("at least two columns");
});

test.each([
  ["sum_revenue", undefined, "Total revenue"],
  ["sum_revenue", "sum", "Total revenue"],
  ["sum_revenue", "mean", "Mean of total revenue"],
  ["mean_age", "mean", "Mean of mean age"],
  ["summer", "max", "Maximum of summer"],
])("%s under %s is called %s", (column, aggregate, title) => {
  expect(measureTitle(column, aggregate)).toBe(title);
});

test("months and weekdays stand in the calendar's order, unless a summary has one of its own", async () => {
  const barsOf = async (names, fields = {}) =>
    (
      await draw(`select unnest(${JSON.stringify(names).replaceAll('"', "'")}) as k`, {
        chart: "bar",
        ...fields,
      })
    ).x.categories;
  expect(await barsOf(["Fri", "Mon", "Sun", "Fri", null])).toEqual(["Mon", "Fri", "Sun", "(missing)"]);
  expect(await barsOf(["April", "January", "May"])).toEqual(["January", "April", "May"]);
  expect(await barsOf(["May", "January", "April"])).toEqual(["May", "January", "April"]);
  expect(await barsOf(["May", "April", "March"], { top: 3, sort: "label" })).toEqual([
    "March",
    "April",
    "May",
  ]);
});
