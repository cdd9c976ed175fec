import fc from "fast-check";
import { expect, test } from "vitest";
import { numberColumn, textColumn } from "../runtime/column";
import { createSmallEngine, NeedsDatabase } from "./small-engine";
import { testEngine } from "./testing/engine";

const full = await testEngine();
const small = createSmallEngine();

async function answers(engine, table) {
  const bytes = async (forSpreadsheet) =>
    Buffer.from(await (await engine.write(table.name, "csv", { forSpreadsheet })).arrayBuffer()).toString();
  return {
    table,
    csv: [await bytes(false), await bytes(true)],
    rows: await engine.rows(table.name, 1, 1000),
    columns: await Promise.all(table.columns.map(({ name }) => engine.column(table.name, name))),
  };
}

async function expectAlike(make) {
  expect(await answers(small, await make(small))).toEqual(await answers(full, await make(full)));
}

const load = async (engine, csv) => (await engine.load("file", new Blob([csv]), "file.csv")).table;

const ROWS = 60;
const rowsOf = (value, missing) =>
  fc.array(fc.option(value, { nil: missing }), { minLength: ROWS, maxLength: ROWS });
const numeric = (type, value) =>
  rowsOf(value, NaN).map((values) => ({ ...numberColumn(type, values), type }));
const moment = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
const rounded = (unit) => moment.map((date) => Math.floor(date.getTime() / unit) * unit);
const nearPowerOfTen = fc
  .tuple(fc.constantFrom("1", "-1", "9.999999999999999", "1.25"), fc.integer({ min: -9, max: 23 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const text = fc.string({
  unit: fc.constantFrom(..."a=-+@#'`\",;|\\ \t\n\r\f\v\0\u00a0\u2028\ufeffé😀"),
  maxLength: 3,
});

test("stored columns come back as from DuckDB", () =>
  fc.assert(
    fc.asyncProperty(
      fc.tuple(
        numeric(
          "number",
          fc.oneof(fc.double(), fc.float(), fc.maxSafeInteger(), nearPowerOfTen, fc.constant(-0)),
        ),
        numeric("integer", fc.oneof(fc.maxSafeInteger(), fc.constant(-0))),
        numeric("boolean", fc.constantFrom(0, 1)),
        numeric("date", rounded(864e5)),
        numeric("timestamp", fc.constantFrom(1, 100, 1000, 60_000, 864e5).chain(rounded)),
        rowsOf(text, null).map((texts) => textColumn("=a, b", texts)),
      ),
      (columns) => expectAlike((engine) => engine.store("stored", columns)),
    ),
    { seed: 1, numRuns: 15, endOnFailure: true },
  ));

const FILE = `n,x,Prediction,day,at,ok,none
1,-0.0,"a,b",2024-02-29,2024-02-29 10:00:00.250,true,
,1e21,"",1969-12-31,1969-12-31 23:59:50,,
-3,,é,,,false,
`;

test.each([FILE, "a\n1\n\n2\n", "a,b\n"])("a file loads as into DuckDB: %j", (csv) =>
  expectAlike((engine) => load(engine, csv)),
);

test.each([
  [false, "prediction", ["n", "x", "Prediction_2", "day", "at", "ok", "none", "prediction"]],
  [true, "day", ["n", "x", "Prediction", "day", "at", "ok", "none"]],
])("a column is stored with others, in place: %s", (inPlace, name, names) =>
  expectAlike(async (engine) => {
    await load(engine, FILE);
    const table = await engine.store("both", [numberColumn(name, [4, 5, 6])], "file", { inPlace });
    expect(table.columns.map((column) => column.name)).toEqual(names);
    expect(await engine.rows("both", 0, 3, [name])).toEqual([[4], [5], [6]]);
    return table;
  }),
);

test.each([
  ["long integers", "a\n9007199254740993\n"],
  ["long decimals", "a\n0.12345678901234567890123\n"],
  ["microseconds", "a\n2024-01-01 10:00:00.000001\n"],
  ["a large file", `a\n${"word\n".repeat(300_000)}`],
])("it leaves %s to DuckDB", (_, csv) => expect(load(small, csv)).rejects.toThrow(NeedsDatabase));
