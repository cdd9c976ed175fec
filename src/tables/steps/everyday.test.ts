import { describe, expect, test } from "vitest";
import { given, run } from "./testing/run-steps";

const NAME = `it's "x"`;
const givenColumn = (...values) => given(values.map((value) => `(${value})`).join(), `"it's ""x"""`);
const on = (kind, fields = {}) => run({ kind, column: NAME, ...fields });

describe("dates", () => {
  test.each([
    ["month", "2021-01-01", "1969-12-01"],
    ["quarter", "2021-01-01", "1969-10-01"],
    ["week", "2020-12-28", "1969-12-29"],
    ["day", "2021-01-03", "1969-12-31"],
    ["hour", "2021-01-03T14:00:00", "1969-12-31T23:00:00"],
    ["year", 2021, 1969],
    ["quarterOfYear", 1, 4],
    ["monthOfYear", 1, 12],
    ["monthName", "January", "December"],
    ["weekOfYear", 53, 1],
    ["dayOfYear", 3, 365],
    ["dayOfMonth", 3, 31],
    ["weekday", 7, 3],
    ["weekdayName", "Sunday", "Wednesday"],
    ["hourOfDay", 14, 23],
    ["minute", 45, 59],
  ])("%s", async (part, ...expected) => {
    await givenColumn("timestamp '2021-01-03 14:45:00'", "timestamp '1969-12-31 23:59:59.5'", "null");
    expect((await on("datePart", { part })).last).toEqual([...expected, null]);
  });

  test("names of months and weekdays are grouped in the calendar's order", async () => {
    await given("(date '2024-04-05', 'a'), (null, 'a'), ('2024-01-07', 'a'), ('2024-02-05', 'a')", "d, k");
    const keysOf = async (step) => (await run({ by: ["d"], ...step })).rows.map(([key]) => key);
    expect(await keysOf({ kind: "group", dates: "monthName" })).toEqual([
      "January",
      "February",
      "April",
      null,
    ]);
    expect(await keysOf({ kind: "pivot", dates: "weekdayName", names: "k", function: "rows" })).toEqual([
      "Monday",
      "Friday",
      "Sunday",
      null,
    ]);
  });

  test("group and pivot gather dates, and summaries see the dates themselves", async () => {
    await given("(date '2024-01-31', 'a'), ('2023-01-05', 'a'), (null, 'b'), ('2024-01-02', 'a')", "d, k");
    const grouped = await run({
      kind: "group",
      by: ["d", "k"],
      dates: "month",
      aggregates: [{ function: "max", column: "d" }],
    });
    expect(grouped.names).toEqual(["d_month", "k", "max_d"]);
    expect(grouped.rows).toEqual([
      ["2023-01-01", "a", "2023-01-05"],
      ["2024-01-01", "a", "2024-01-31"],
      [null, "b", null],
    ]);
    expect((await run({ kind: "pivot", by: ["d"], dates: "monthOfYear", names: "k" })).rows).toEqual([
      [1, 3, 0],
      [null, 0, 1],
    ]);
    await expect(run({ kind: "group", by: ["d"], dates: "hour" })).rejects.toThrow("does not fit");
  });
});

describe("two columns", () => {
  const pairs = () =>
    given("(1, 2, 'p'), (2, 1, 'q'), (1, 1, 'r'), (null, 1, 's'), (1, null, 't')", "a, b, id");

  test.each([
    ["=column", "r"],
    ["!=column", "pqst"],
    ["<column", "p"],
    [">=column", "qr"],
  ])("filter a %s b", async (operator, ids) => {
    await pairs();
    const { last } = await run({ kind: "filter", conditions: [{ column: "a", operator, other: "b" }] });
    expect(last.join("")).toBe(ids);
  });

  test("a rule compares them, unless their types differ", async () => {
    await pairs();
    const rule = (other) =>
      run({ kind: "classify", rules: [{ column: "a", operator: ">column", other, label: "x" }] });
    expect((await rule("b")).last).toEqual([null, "x", null, null, null]);
    await expect(rule("id")).rejects.toThrow("cannot be compared");
  });

  test("as an unordered pair", async () => {
    await pairs();
    expect((await run({ kind: "distinct", columns: ["a", "b"], unordered: true })).last).toEqual([
      "p",
      "r",
      "s",
    ]);
    const aggregates = [{ function: "sum", column: "a" }];
    expect((await run({ kind: "group", by: ["a", "b"], unordered: true, aggregates })).rows).toEqual([
      [1, 1, 1],
      [1, 2, 3],
      [1, null, 1],
    ]);
  });
});

describe("text", () => {
  test("split into columns or rows", async () => {
    await givenColumn("'a, b,c'", "'d'", "null", "',e'");
    expect((await on("splitText")).rows.map((row) => row.slice(1))).toEqual([
      ["a", "b", "c"],
      ["d", null, null],
      [null, null, null],
      [null, "e", null],
    ]);
    expect((await on("splitText", { parts: 2 })).last).toEqual(["b,c", null, null, "e"]);
    expect((await on("splitText", { into: "rows" })).last).toEqual(["a", "b", "c", "d", null, null, "e"]);
    await givenColumn("' Ann   Lee '");
    expect((await on("splitText", { separator: "" })).rows[0].slice(1)).toEqual(["Ann", "Lee"]);
  });

  test.each([
    [{ part: "before", find: "," }, "O'Hara", "é😀 -1"],
    [{ part: "after", find: "(" }, "A-12)", null],
    [{ part: "between", find: ",", until: "." }, "Mr", "234"],
    [{ part: "first", length: 2 }, "O'", "é😀"],
    [{ part: "last" }, "12)", " kg"],
    [{ part: "middle", start: 3, length: 4 }, "Hara", " -1,"],
    [{ part: "number" }, 12, -1234.5],
    [{ part: "pattern", find: String.raw`\([A-Z]` }, "(A", null],
    [{ part: "pattern", find: String.raw`(\d+)\.` }, null, "234"],
  ])("extract %j", async (fields, ...expected) => {
    await givenColumn("'O''Hara, Mr. Jo (A-12)'", "'é😀 -1,234.5 kg'", "null");
    expect((await on("extract", fields)).last).toEqual([...expected, null]);
  });

  test.each([
    [{ find: ".", replacement: "\\1" }, ["a\\1b\\1", "A"]],
    [{ find: "a", match: "whole", ignoreCase: true, replacement: "'" }, ["a.b.", "'"]],
    [{ find: "(\\w)\\.", match: "pattern", replacement: "<\\1>" }, ["<a><b>", "A"]],
  ])("replace %j", async (fields, expected) => {
    await givenColumn("'a.b.'", "'A'", "null");
    const { last, notes } = await on("replace", fields);
    expect([last, notes]).toEqual([[...expected, null], "Changes 1 value."]);
  });

  test("an extracted number keeps its minus sign", async () => {
    await givenColumn("'-$1,200.50'", "'at −5 °C'", "'$-3'", "'A-$7'", "'€.5'", "'-.5'");
    expect((await on("extract", { part: "number" })).last).toEqual([-1200.5, -5, -3, 7, 0.5, -0.5]);
  });

  test("a broken pattern is named as one", async () => {
    await expect(on("replace", { find: "(a", match: "pattern" })).rejects.toThrow(
      "The pattern cannot be read",
    );
    await expect(on("replace", { find: "a", match: "pattern", replacement: "\\2" })).rejects.toThrow("\\2");
  });

  test("trim and case", async () => {
    await givenColumn("'\u00a0 éLAN \t o''neil-2x '", "'  '", "null");
    expect((await run({ kind: "tidy", columns: [NAME], case: "title" })).last).toEqual([
      "Élan O'Neil-2X",
      null,
      null,
    ]);
    expect((await run({ kind: "tidy", columns: [NAME], case: "upper", trim: false })).last[1]).toBe("  ");
  });

  test("recode proposes near-duplicates, then misspellings, and leaves unlike values apart", async () => {
    const values = ["NY", "NY", "ny ", "N.Y.", "Texas", "Texas", "Téxas", "Texsa", "A+", "A-", "1.5", "15"];
    await givenColumn(...values.map((value) => `'${value}'`));
    const first = await on("recode");
    expect(first.offers.map(({ label }) => label.split(":")[0])).toEqual([
      "Merge 3 near-duplicates",
      "Merge 1 likely misspelling",
    ]);
    const merged = await run((await run(first.offers[0].step)).offers[0].step);
    expect(merged.last).toEqual([...Array(4).fill("NY"), ...Array(4).fill("Texas"), ...values.slice(8)]);
    expect(merged.offers).toEqual([]);
  });

  test("recode keeps a type that the new values fit, and changes all at once", async () => {
    await givenColumn(1, 2, 9, "null");
    const recoded = (...pairs) =>
      on("recode", { changes: pairs.map(([value, newValue]) => ({ value, newValue })) });
    expect((await recoded([1, "2"], [2, "1"], [9, ""])).last).toEqual([2, 1, null, null]);
    expect(await recoded([1, "one"], [5, "five"])).toMatchObject({
      last: ["one", "2", "9", null],
      notes: 'Recodes 1 value. No row holds "5".',
    });
    await expect(recoded([1, "a"], [1, "b"])).rejects.toThrow("twice");
  });
});

describe("numbers", () => {
  test.each(["double", "decimal(18,3)"])("round %s as its digits read", async (type) => {
    await givenColumn(...["1.005", "1.1", "-2.675", "1250", "null"].map((value) => `${value}::${type}`));
    const rounded = async (direction, places) => (await on("round", { direction, places })).last;
    expect(await rounded("nearest", 2)).toEqual([1.01, 1.1, -2.68, 1250, null]);
    expect(await rounded("up", 2)).toEqual([1.01, 1.1, -2.67, 1250, null]);
    expect(await rounded("down", 1)).toEqual([1, 1.1, -2.7, 1250, null]);
    expect(await rounded("nearest", -2)).toEqual([0, 0, 0, 1300, null]);
  });

  test("long integers round exactly", async () => {
    await givenColumn("9007199254740993", "-15");
    expect((await on("round", { direction: "up", places: -1 })).last).toEqual(["9007199254741000", -10]);
  });

  test("log and clip count what they touch, and leave missing values missing", async () => {
    await givenColumn(100, 0, -5, "null");
    expect(await on("log", { function: "log10" })).toMatchObject({
      last: [2, null, null, null],
      notes: "Missing for 2 values of 0 or less.",
    });
    expect((await on("log", { function: "log1p" })).last).toEqual([Math.log(101), 0, null, null]);
    expect(await on("clip", { lower: -1, upper: 2.5 })).toMatchObject({
      last: [2.5, 0, -1, null],
      notes: "Clips 2 values.",
    });
    expect((await on("clip", { lower: 0 })).last).toEqual([100, 0, 0, null]);
  });
});
