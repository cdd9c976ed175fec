import fc from "fast-check";
import { expect, test } from "vitest";
import { testEngine } from "../../tables/testing/engine";
import { chart } from "../cells/chart";
import { chartKinds, drawChart } from "./registry";
import { MOST_POINTS } from "./scatter";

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
  expect(new Set(x).size).toBe(MOST_POINTS);
  expect(y).toEqual(x.map((a) => a * 2));
  expect(x.filter((a) => a < 50000).length / MOST_POINTS).toBeCloseTo(0.5, 1);
  expect(again.series).toEqual(first.series);
  expect(other.series[0].x.filter((a) => x.includes(a)).length).toBeLessThan(MOST_POINTS / 10);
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

test.each(Object.keys(chartKinds))(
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
      if (name !== "x") expect(marks).toBeGreaterThan(0);
    }
  },
);

test("what cannot be drawn is explained", async () => {
  await expect(draw(PETS, { x: "height" })).rejects.toThrow('"source" has no column "height"');
  await expect(draw(PETS, { chart: "box", y: "kind" })).rejects.toThrow("Y needs numbers");
  await expect(draw("select 'a' as k", { chart: "box" })).rejects.toThrow("needs a column of numbers");
  expect((await draw(`${PETS} where false`)).notes).toEqual(['"source" has no rows to draw.']);
});
