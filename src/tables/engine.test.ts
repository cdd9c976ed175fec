import fc from "fast-check";
import { expect, test } from "vitest";
import { numberColumn, textColumn, valueAt } from "../runtime/column";
import { allRows, testEngine } from "./testing/engine";

const engine = await testEngine();
const text = async (blob) => Buffer.from(await blob.arrayBuffer()).toString();

test.each([
  ["sum(i) from range(5) t(i)", "integer", 10],
  ["9007199254740993", "integer", "9007199254740993"],
  ["-12.50::decimal(38, 2)", "number", -12.5],
  ["0.1::float", "number", 0.1],
  ["1 / 0", "number", null],
  ["'nan'::double", "number", null],
  ["false", "boolean", false],
  ["date '1960-02-29'", "date", "1960-02-29"],
  ["timestamp '2024-01-31 10:00:00.5'", "timestamp", "2024-01-31T10:00:00.500"],
  ["timestamptz '2024-01-31 10:00:00+02'", "timestamp", "2024-01-31T08:00:00"],
  ["time '10:30:00'", "text", "10:30:00"],
  ["[1, 2]", "text", "[1, 2]"],
  ["interval 2 day", "text", "2 days"],
  ["'a'::enum('a', 'b')", "text", "a"],
])("select %s gives a %s", async (sql, type, value) => {
  expect((await engine.query("t", `select ${sql}`)).columns[0].type).toBe(type);
  expect(await allRows("t")).toEqual([[value]]);
  const [selected] = await engine.select(`select ${sql}`);
  expect(selected.type).toBe(type);
  expect(valueAt(selected, 0)).toBe(type === "integer" ? Number(value) : value);
});

test("stored columns come back equal", async () => {
  const maybe = (values) => fc.option(values, { nil: NaN });
  const row = fc.record({
    text: fc.option(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("a", "", "\ufeffa"))),
    number: maybe(fc.double({ noDefaultInfinity: true })),
    integer: maybe(fc.maxSafeInteger()),
    boolean: maybe(fc.constantFrom(0, 1)),
    date: maybe(fc.integer({ min: -50_000, max: 50_000 }).map((day) => day * 86_400_000)),
    timestamp: maybe(fc.integer({ min: -4e12, max: 4e12 })),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      const columns = [
        textColumn(
          `it's "text"`,
          rows.map((each) => each.text),
        ),
        ...["number", "integer", "boolean", "date", "timestamp"].map((type) => ({
          name: type,
          type,
          values: Float64Array.from(rows, (each) => each[type]),
        })),
      ];
      await engine.store("t", columns);
      for (const column of columns) expect(await engine.column("t", column.name)).toEqual(column);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("a long table keeps its order in windows, columns and beside new columns", async () => {
  await engine.query(
    "long",
    "select i, case when i % 7 > 0 then 'k' || (i % 5000) end as k from range(300000) t(i) order by i desc",
  );
  expect(await engine.rows("long", 299_998, 10, ["k", "i"])).toEqual([
    ["k1", 1],
    [null, 0],
  ]);
  const keys = await engine.column("long", "k");
  const expected = textColumn(
    "k",
    Array.from({ length: 300_000 }, (_, row) => 299_999 - row).map((i) => (i % 7 ? `k${i % 5000}` : null)),
  );
  expect(keys.levels).toEqual(expected.levels);
  expect(keys.codes.every((code, row) => code === expected.codes[row])).toBe(true);

  const stored = await engine.store("both", [{ ...keys, name: "K" }], "long");
  expect(stored.columns.map(({ name }) => name)).toEqual(["i", "k_2", "K"]);
  await engine.query("t", `select count(*) from "both" where k_2 is not distinct from K`);
  expect(await allRows("t")).toEqual([[300_000]]);
});

test("a column may be called rowid", async () => {
  await engine.query("t", "select 10 - i as rowid from range(5) t(i)");
  expect(await engine.rows("t", 1, 2)).toEqual([[9], [8]]);
});

test.each(["temp", "main", "system", "memory", "order", "my table"])(
  "a cell may be called %s",
  async (name) => {
    await engine.store("history", [numberColumn("x", [0])]);
    await engine.store(name, [numberColumn("x", [1])]);
    await engine.store(`${name}.history`, [numberColumn("x", [2])]);
    await engine.query("t", `from "${name}" union all from "${name}".history`);
    expect(await allRows("t")).toEqual([[1], [2]]);
    await engine.drop(name);
    await expect(allRows(name)).rejects.toThrow(/no table/);
    await expect(allRows(`${name}.history`)).rejects.toThrow(/no table/);
    expect(await allRows("history")).toEqual([[0]]);
  },
);

test("profiles follow the table", async () => {
  await engine.query(
    "t",
    `from (values (1, 'é', true, null::double), (3, 'bb', false, null), (3, 'bb', true, null), (null, null, null, null)) v(n, s, b, none)`,
  );
  expect(await engine.profile("t")).toEqual([
    { name: "n", type: "integer", missing: 1, distinct: 2, min: 1, max: 3, histogram: [1, 0, 2] },
    {
      name: "s",
      type: "text",
      missing: 1,
      distinct: 2,
      meanLength: 5 / 3,
      meanWords: 1,
      top: [
        { value: "bb", count: 2 },
        { value: "é", count: 1 },
      ],
    },
    {
      name: "b",
      type: "boolean",
      missing: 1,
      distinct: 2,
      min: 0,
      max: 1,
      top: [
        { value: true, count: 2 },
        { value: false, count: 1 },
      ],
    },
    { name: "none", type: "number", missing: 4, distinct: 0 },
  ]);
  await engine.query("t", "select (i % 15000) / 7 as x, 9007199254740992 + i as id from range(40000) t(i)");
  expect((await engine.profile("t")).map(({ distinct }) => distinct)).toEqual([15_000, 40_000]);
});

test("CSV quotes what it must, and a download disarms formulas", async () => {
  await engine.query(
    "t",
    `from (values ('=1+1', -2, date '2024-01-31'), ('a,"b"', null, null), ('', 9007199254740993, null)) v("@a", "b,c", d)`,
  );
  const rest = `"a,""b""",,\n"",9007199254740993,\n`;
  expect(await text(await engine.write("t", "csv"))).toBe(`@a,"b,c",d\n=1+1,-2,2024-01-31\n${rest}`);
  expect(await text(await engine.write("t", "csv", { forSpreadsheet: true }))).toBe(
    `\ufeff'@a,"b,c",d\n"'=1+1",-2,2024-01-31\n${rest}`,
  );
});

test("a table replaced while it is profiled gives the new table's profile", async () => {
  await engine.query("t", "select 1 as a, 2 as b from range(600000)");
  const profile = engine.profile("t");
  await engine.query("t", "select 3 as c");
  expect(await profile).toMatchObject([{ name: "c", min: 3 }]);
});

test("random values and samples repeat, whatever the source is called", async () => {
  async function draw(source, name) {
    await engine.query(source, "from range(1000)");
    await engine.query("t", `select *, random() as ${name} from ${source} using sample 5`);
    return allRows("t");
  }
  const first = await draw("one", "x");
  expect(await draw("two", "x")).toEqual(first);
  expect(await draw("two", "y")).not.toEqual(first);
});
