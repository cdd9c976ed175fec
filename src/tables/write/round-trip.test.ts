import fc from "fast-check";
import { expect, test } from "vitest";
import { fixture } from "../read/testing/fixtures";
import { scaledText } from "../read/digits";
import { allRows, testEngine } from "../testing/engine";

async function load(content, options?) {
  const { table, report } = await (await testEngine()).load("file", new Blob([content]), "file", options);
  return { columns: table.columns, rows: await allRows("file"), notes: report.notes.join("\n") };
}

const moment = fc.date({ min: new Date("1800-01-01"), max: new Date("2200-01-01"), noInvalidDate: true });
const letters = fc.oneof(
  fc.constantFrom(..."\",;|\t\r\n \\'#=é😀\x01"),
  fc.string({ unit: "grapheme", maxLength: 1 }),
);
const text = fc.string({ unit: letters, maxLength: 6 });
const hex = (value) => Buffer.from(value).toString("hex");
// Each column's first value is one that only its type can hold, as CSV and JSON do not name types.
const COLUMNS = [
  ["bigint", "-9223372036854775808", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ["double", "0.5", fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
  [
    "decimal(38,10)",
    "1234567890123456789012345678.0123456789",
    fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n).map((units) => scaledText(units, 10)),
  ],
  ["decimal(2,2)", "-0.25", fc.nat(99).map((cents) => cents / 100)],
  ["boolean", "true", fc.boolean()],
  ["date", "0001-01-01", moment.map((date) => date.toJSON().slice(0, 10))],
  ["timestamp", "2024-01-31 12:30:00.000001", moment.map((date) => date.toJSON().replace("Z", "789"))],
  ["varchar", "word", text],
];
const row = fc.tuple(...COLUMNS.map(([, , values]) => fc.option(values, { freq: 5 })));

test("every format reads back equal", async () => {
  const engine = await testEngine();
  const sql = (value, i) =>
    value === null ? "null" : `decode(unhex('${hex(String(value))}'))::${COLUMNS[i][0]}`;
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 25, maxLength: 40 }), async (rows) => {
      const all = [COLUMNS.map(([, first]) => first), ...rows];
      const values = all.map((values, id) => `(${id}, ${values.map(sql).join()})`).join();
      const { columns } = await engine.query(
        "t",
        `from (values ${values}) v(id, i, "x,y", "é ""d""", p, b, "a.b", ts, "it's")`,
      );
      const expected = { columns, rows: await allRows("t") };
      for (const format of ["csv", "tsv", "json", "parquet"]) {
        const { columns, rows } = await load(await engine.write("t", format));
        expect({ columns, rows }, format).toEqual(expected);
      }
      expect(JSON.parse(await (await engine.write("t", "json")).text())).toHaveLength(all.length);
    }),
    { seed: 1, numRuns: 3, endOnFailure: true },
  );
}, 90_000);

test("a table without rows keeps its names", async () => {
  const engine = await testEngine();
  await engine.query("t", "select 1 a, 'x' b where false");
  expect(await load(await engine.write("t", "csv"))).toMatchObject({
    columns: [{ name: "a" }, { name: "b" }],
    rows: [],
    notes: expect.stringContaining("header but no rows"),
  });
  expect((await load(await engine.write("t", "parquet"))).columns[0]).toEqual({ name: "a", type: "integer" });
  expect(JSON.parse(await (await engine.write("t", "json")).text())).toEqual([]);
  // In Thrift: no rows, and a list of no structs. Arrow refuses a list whose items have no type.
  const parquet = Buffer.from(await (await engine.write("t", "parquet")).arrayBuffer());
  expect(parquet.toString("hex")).toContain("1600190c");
});

test("a TSV download keeps formulas as text, and negative numbers as numbers", async () => {
  const engine = await testEngine();
  await engine.query("t", `select unnest(['=1+1', ' @x']) "+a", -2 b`);
  expect(await (await engine.write("t", "tsv", { forSpreadsheet: true })).text()).toBe(
    `'+a\tb\n"'=1+1"\t-2\n"' @x"\t-2\n`,
  );
});

test.each([
  ["0.1234567890123456789012345678901234567", "0.1234567890123456789012345678901234567", /exact decimal/],
  ["99999999999999.99", "99999999999999.99", /exact decimal/],
  ["9007199254740993", "9007199254740993.0", /exact decimal/],
  ['"$1,234,567,890,123,456.78"', "1234567890123456.78", /exact decimal/],
  ["1.000000000000000056e-01", 0.1, /^$/],
  [`0.${"123456789".repeat(5)}`, 0.12345678912345678, /rounded/],
])("the number %s is kept or pointed out", async (written, value, note) => {
  const { columns, rows, notes } = await load(`id,x\n1,${written}\n2,-0.5\n3,\n`);
  expect([columns[1].type, ...rows.map((row) => row[1])]).toEqual(["number", value, -0.5, null]);
  expect(notes).toMatch(note);
});

test.each(["types", "types-spark"])("%s.parquet, written by pyarrow, is read exactly", async (name) => {
  const { columns, rows } = await load(fixture(`formats/${name}.parquet`));
  expect(columns.map(({ name, type }, i) => [name, type, ...rows.map((row) => row[i])])).toEqual([
    ["id", "integer", "-9223372036854775808", null, 7],
    ["unsigned", "integer", "18446744073709551615", null, 1],
    ["single", "number", 0.1, null, null],
    ["long", "number", "-1234567890123456789012345678.0123456789", null, 0.5],
    ["price", "number", 19.99, null, -0.05],
    ["day", "date", "1969-12-31", null, "2024-02-29"],
    ["at", "timestamp", "2024-01-31T12:30:00.123456", null, "1950-01-02T00:00:00"],
    ["clock", "text", "12:30:00", null, "00:00:01.5"],
    ["kind", "text", "Zoë", null, ""],
    ["ok", "boolean", true, null, false],
    ["place.x", "integer", 1, null, null],
    ["place.since", "date", "2020-01-02", null, null],
    ["tags", "text", "[1,1152921504606846976]", null, "[]"],
  ]);
});
