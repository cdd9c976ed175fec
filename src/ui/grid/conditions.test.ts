import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt } from "../../runtime/column";
import { given, run } from "../../tables/steps/testing/run-steps";
import { testEngine } from "../../tables/testing/engine";
import { barsRange, filterStep, rangeConditions, searchConditions, valuesFilter } from "./conditions";
import { fitWidths } from "./use-column-widths";
import { countsSql } from "./use-value-counts";

const engine = await testEngine();

test("ticked values are kept or left out, whatever they hold", async () => {
  const values = ["a, b", 'say "hi"', " pad ", "", "it's", null];
  await given(
    values.map((value) => `(${value === null ? "null" : `'${value.replaceAll("'", "''")}'`})`).join(),
    "v",
  );
  await fc.assert(
    fc.asyncProperty(fc.subarray(values, { minLength: 1 }), fc.boolean(), async (ticked, keeps) => {
      const { last } = await run(valuesFilter({ name: "v", type: "text" }, ticked, keeps));
      expect(last).toEqual(values.filter((value) => ticked.includes(value) === keeps));
    }),
    { numRuns: 30, seed: 1 },
  );
});

test.each([
  "i % 7",
  "i * i - 500",
  "date '2024-01-01' + (i * 3)::integer",
  "i / 7 + 0.003",
  "timestamp '2024-01-01' + to_minutes(i)",
])("a drag over the bars of %s keeps their rows", async (value) => {
  await engine.query("t", `select ${value} as v from range(98) r(i)`);
  const [profile] = await engine.profile("t");
  for (const [first, last] of [
    [0, 2],
    [3, 3],
    [2, 5],
    [4, profile.histogram.length - 1],
  ]) {
    const { low, high } = barsRange(profile, first, last);
    const { rows } = await run(filterStep(rangeConditions(profile, low, high)));
    expect(rows.length).toBe(profile.histogram.slice(first, last + 1).reduce((a, b) => a + b));
  }
});

test.each([
  ["O'", [2]],
  ["12", [1, 3]],
  ["2024-02", [1, 2]],
  ["2024-02-29", [2]],
  ["2024-02-30", []],
  ["%", []],
])("a search for %s", async (search, ids) => {
  const { columns } = await given(
    "(1, 'a12', 5, timestamp '2024-02-01 00:00:00'), (2, 'o''b', 120, '2024-02-29 23:59:59.5'), (3, null, 12, '2024-03-01')",
    "rowid, place, n, t",
  );
  const look = { matching: searchConditions(search, columns) };
  expect(await engine.countLook("t", look)).toBe(ids.length);
  expect((await engine.rows("t", 0, 10, ["rowid"], look)).flat()).toEqual(ids);
});

test.each([
  "i / 7",
  "exp(i * 9 - 40)",
  "(i / 8)::decimal(30, 20)",
  "9007199254740990 + i",
  "timestamp '2024-01-01' + to_microseconds(i * 250000)",
  "i > 3",
])("each value of %s, as it is listed, finds its rows", async (value) => {
  const table = await engine.query("t", `select ${value} as v from range(12) r(i)`);
  const [written] = await engine.select(countsSql(table, table.columns[0], ""));
  const listed = Array.from(written.codes, (_, row) => valueAt(written, row));
  expect((await run(valuesFilter(table.columns[0], listed, true))).rows).toHaveLength(12);
});

test("a sorted look has the sort step's order, in any window", async () => {
  await engine.query("t", "select i, nullif(i * 7 % 11, 3) as k from range(3000) r(i)");
  const sort = { column: "k", direction: "desc" };
  const { rows } = await run({ kind: "sort", by: [sort] });
  expect(await engine.rows("t", 2950, 100, undefined, { sort })).toEqual(rows.slice(2950));
  expect(await engine.rows("t", 0, 3000, undefined, { sort })).toEqual(rows);
});

test("spare width goes to long text first, and a set width stays", () => {
  expect(fitWidths([100, 900], [], 700)).toEqual([100, 600]);
  expect(fitWidths([100, 100, 200], [50], 650)).toEqual([50, 200, 400]);
  expect(fitWidths([100, 900], [], 300)).toEqual([100, 320]);
});

test("a look sorts text as a dictionary does, and a sort step only when told to", async () => {
  await given("('b'), ('Z'), (null), ('É'), ('a'), ('B')", "k");
  const sort = { column: "k", direction: "asc" };
  const sorted = ["a", "b", "B", "É", "Z", null];
  expect((await (await testEngine()).rows("t", 0, 6, undefined, { sort })).flat()).toEqual(sorted);
  expect((await run({ kind: "sort", by: [sort], ignoreCase: true })).last).toEqual(sorted);
  expect((await run({ kind: "sort", by: [sort] })).last).toEqual(["B", "Z", "a", "b", "É", null]);
});
