import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadForecaster, loadModel } from "..";
import { numberColumn, valueAt } from "../column";
import { conformColumns, conformRows } from "./conform";

const sample = (name) =>
  JSON.parse(readFileSync(new URL(`../samples/${name}.json`, import.meta.url), "utf8"));

/** Reads values for one feature, whose column was read in training as `reading` says. */
function read(values, feature, reading) {
  const column = { name: "x", ...feature };
  const model = { features: [column], reading: reading && { columns: [{ ...column, ...reading }] } };
  const { columns, notes } = conformRows(
    model,
    values.map((x) => ({ x })),
  );
  return [values.map((_, row) => valueAt(columns[0], row)), notes.join("\n")];
}

const [number, date, timestamp] = ["number", "date", "timestamp"].map((type) => ({ type }));
const category = { type: "text", kind: "category", levels: ["007", "Month-to-month", "NA", "a", "A", null] };
const PERCENT = { unit: "%", min: 0.01, max: 0.39 };

test.each([
  [["45.000", 1.234], number, { decimal: "," }, [45000, 1.234], ""],
  [["45.000", "2.5"], number, { decimal: "," }, [45, 2.5], "unlike in training"],
  [["45,000"], number, {}, [45000], "could be read otherwise"],
  [[" $1,200.50 ", "#N/A"], number, { decimal: ".", unit: "$" }, [1200.5, null], ""],
  [["5 lb", "6"], number, { unit: "kg" }, [5, 6], 'has "lb" in 1 row ("5 lb"), where training had "kg"'],
  [["-999", -999, 3], number, { missing: ["-999"] }, [null, null, 3], ""],
  [["12", "45", "7%"], number, PERCENT, [0.12, 0.45, 0.07], 'In 2 rows ("12" and "45"), "x" was read as if'],
  [["0.2", "0.5"], number, PERCENT, [0.2, 0.5], ""],
  [["12%"], number, { min: 1, max: 39 }, [12], 'without "%"'],
  [[12, 30, 0.2], number, PERCENT, [12, 30, 0.2], "far outside training (0.01 to 0.39) in 2 rows"],
  [[45], number, { min: 20_000, max: 900_000 }, [45], "far outside training"],
  [[0.001], number, { min: 0.2, max: 99 }, [0.001], ""],
  [["1", "lots", "lots"], number, {}, [1, null, null], 'could not be read in 2 rows ("lots")'],
  [
    ["03/04/2024", 20240403, new Date(0)],
    date,
    { dateOrder: "day-first" },
    ["2024-04-03", "2024-04-03", "1970-01-01"],
    "",
  ],
  [
    ["03/04/2024", "04/13/2024"],
    date,
    { dateOrder: "day-first" },
    ["2024-03-04", "2024-04-13"],
    "month first, unlike",
  ],
  [["03/04/2024"], date, {}, ["2024-03-04"], 'could be read otherwise: "03/04/2024" is 2024-03-04'],
  [["2015-02-23 21:10:41 -0800"], timestamp, {}, ["2015-02-24T05:10:41"], ""],
  [[" 007", 7, "NA", "n/a"], category, {}, ["007", "007", "NA", null], ""],
  [
    ["month to month", "MONTH-TO-MONTH"],
    category,
    {},
    ["Month-to-month", "Month-to-month"],
    'In 2 rows of "x"',
  ],
  [["b", "b", "a"], category, {}, ["b", "b", "a"], 'does not know in 2 rows ("b"). They count as none'],
  [["b"], { ...category, shares: [] }, {}, ["b"], "average effect"],
  [["B"], { ...category, rare: ["b"] }, {}, ["b"], 'read "B" as "b"'],
  [[" None ", ""], { type: "text", kind: "words" }, {}, ["None", null], ""],
])("%j is read as in training", (values, feature, reading, expected, note) => {
  expect(read(values, feature, reading)).toEqual([expected, note && expect.stringContaining(note)]);
});

test("a column without one value of the right kind is refused", () => {
  expect(() => read(["lots", ""], number, {})).toThrow('"x" holds "lots", but the model expects a number');
  expect(() => read([12], date, {})).toThrow("expects a date");
});

test("one column's new decimal mark holds for those that leave it open", () => {
  const features = ["a", "b"].map((name) => ({ name, type: "number", decimal: "." }));
  const { columns } = conformRows({ features, reading: { columns: features } }, [{ a: "45.000", b: "2,5" }]);
  expect(columns.map(({ values }) => values[0])).toEqual([45000, 2.5]);
});

test("a file without a reading takes values as it always did, and reads on where it threw", () => {
  expect(read(["45.000", "0x10"], number)[0]).toEqual([45, 16]);
  expect(read([20240403], timestamp)[0]).toEqual(["1970-01-01T05:37:20.403"]);
  expect(read([" 007", "na"], category)).toEqual([[" 007", "na"], expect.stringContaining('1 row (" 007")')]);
  expect(read(["2015-02-23 21:10:41 -0800"], timestamp)[0]).toEqual(["2015-02-24T05:10:41"]);
  const { notes } = conformColumns({ features: [{ name: "x", ...date }] }, [numberColumn("x", [20240403])]);
  expect(notes).toEqual([expect.stringContaining("numbers where training had dates")]);
});

test("the runtime matches names, names near ones, and marks the rows that it could not read", () => {
  const model = loadModel(sample("by-hand.v1.model"));
  const rows = [14, "big"].map((size) => ({ " Size": size, ZIP: "007", day: "1970-01-02" }));
  expect(model.predict(rows)).toEqual([
    { prediction: 175 },
    { prediction: expect.any(Number), unread: ["size"] },
  ]);
  expect(model.notes(rows)[0]).toBe('Read the columns " Size" as "size" and "ZIP" as "zip".');
  expect(() => model.predict([{ sizes: 1, zip: "", day: 0 }])).toThrow('though it has "sizes"');
  expect(() => model.predict([{ Size: 1, SIZE: 2, zip: "", day: 0 }])).toThrow('needs the column "size"');
});

test("forecasts from a frozen version 2 file", () => {
  const forecaster = loadForecaster(sample("by-hand.v2.forecaster"));
  const history = [{ Shop: "north", Day: "02/03/2024", Units: "1.500" }];
  expect(forecaster.forecast({ history })).toMatchObject([
    { series: "North", time: "2024-03-03", forecast: 1500 },
  ]);
  expect(forecaster.notes(history)).toContain('In 1 row of "shop", read "north" as "North".');
});

test.each([
  null,
  { columns: [{ name: "size", type: "number", decimal: ";" }] },
  { columns: [], sources: [1] },
])("refuses the damaged reading %j", (reading) =>
  expect(() => loadModel({ ...sample("by-hand.v1.model"), reading })).toThrow("how its columns were read"),
);
