import { expect, test } from "vitest";
import { read, readColumn } from "./testing/read";

test.each([
  [["1,234", "1,234,567", "12,34,567"], "integer", [1234, 1234567, 1234567]],
  [["1.234", "5,5"], "number", [1234, 5.5]],
  [["1.234", "5.678"], "number", [1.234, 5.678]],
  [["1\u00a0234,5 €", "−2 €"], "number", [1234.5, -2]],
  [["1'234.5", "(3.25)", "7-", ".5", "+1E3", "１２"], "number", [1234.5, -3.25, -7, 0.5, 1000, 12]],
  [["$(5)", "-$6", "$ 7"], "integer", [-5, -6, 7]],
  [["7.1%", "100 %"], "number", [0.071, 1]],
  [["12 kg", "3.5 kg"], "number", [12, 3.5]],
  [["1", "#DIV/0!", "-", "inf"], "integer", [1, null, null, null]],
  [["True", "FALSE"], "boolean", [true, false]],
  [["1/31/2024", "2/1/2024"], "date", ["2024-01-31", "2024-02-01"]],
  [
    ["31 Jan 2024", "Feb 3rd, 2024", "1. März 2024", "05-APR-99", "2024/5/6"],
    "date",
    ["2024-01-31", "2024-02-03", "2024-03-01", "1999-04-05", "2024-05-06"],
  ],
  [["1949-01", "Feb 1949"], "date", ["1949-01-01", "1949-02-01"]],
  [
    ["2024-01-31", "2024-01-31T10:00:00+02:00", "1/31/2024 12:05 AM"],
    "timestamp",
    ["2024-01-31T00:00:00", "2024-01-31T08:00:00", "2024-01-31T00:05:00"],
  ],
])("%j is %s", async (written, type, values) => {
  expect(await readColumn(written)).toMatchObject({ type, values });
});

test.each([
  [["$5", "€6"]],
  [["5 kg", "6 g"]],
  [["5m", "6m"]],
  [["1.2.10", "1.3.11"]],
  [["10.0.0.1", "10.0.0.2"]],
  [["+4915112345678", "+4915112345679"]],
  [["99999999999999999999", "1"]],
  [["2023-02-29", "2023-02-28"]],
  [["13/01/2024", "01/13/2024"]],
  [["1.5", "2,5"]],
])("%j stays text", async (written) => {
  expect(await readColumn(written)).toMatchObject({ type: "text", values: written });
});

test("a guess is said, and can be overruled", async () => {
  expect((await readColumn(["1,234", "5"])).notes).toContain("read as 1234");
  expect(await readColumn(["1,234", "5"], { decimal: "," })).toEqual({
    type: "number",
    values: [1.234, 5],
    notes: "",
  });
  expect((await readColumn(["01/02/2024"])).notes).toContain("is 2024-01-02");
  expect((await readColumn(["01/02/2024"], { dateOrder: "day-first" })).values).toEqual(["2024-02-01"]);
});

test("a spreadsheet's day numbers are pointed out", async () => {
  expect((await read("order date,n\n45322,1\n45323,2")).notes).toContain("set its type to date");
});

test("a monthly series is read as one, and still says so", async () => {
  const months = Array.from({ length: 24 }, (_, i) => `01/${(i % 12) + 1}/${2023 + Math.floor(i / 12)}`);
  const { values, notes } = await readColumn(months);
  expect(values[1]).toBe("2023-02-01");
  expect(notes).toContain("either way round");
});

test("one column's conventions settle another's", async () => {
  const { rows } = await read("a\tb\tc\td\n1.234\t0,5\t01/02/2024\t13/02/2024");
  expect(rows).toEqual([[1234, 0.5, "2024-02-01", "2024-02-13"]]);
});

test("given words for missing replace the usual ones", async () => {
  expect((await readColumn(["-999", "3"], { missing: ["-999"] })).values).toEqual([null, 3]);
  expect((await readColumn(["-999.", "3."], { missing: ["-999."] })).values).toEqual([null, 3]);
  expect((await readColumn(["NA", "3"], { missing: [] })).values).toEqual(["NA", "3"]);
});

test("a given type is kept, and what does not fit it is named", async () => {
  const integers = await readColumn(["007", "2.5", "3.0"], { types: { x: "integer" } });
  expect(integers.values).toEqual([7, null, 3]);
  expect(integers.notes).toContain('"2.5" on line 3');
  expect((await readColumn(["20240131", "45322"], { types: { x: "date" } })).values).toEqual([
    "2024-01-31",
    "2024-01-31",
  ]);
});

const many = Array.from({ length: 300_000 }, (_, i) => String(i % 1000));

test.each([
  ["oops", "integer", null, '"oops" on line 300002'],
  ["0.5", "number", 0.5, ""],
  ["007", "text", "007", '"007" on line 300002'],
])("a late %s makes the column %s", async (late, type, value, note) => {
  const column = await readColumn([...many, late, "1"]);
  expect([column.type, column.values.at(-2)]).toEqual([type, value]);
  expect(column.notes).toContain(note);
});

test("many odd values keep a column as text, with a note", async () => {
  const column = await readColumn([...many.slice(0, 20), "A7", "B8"]);
  expect(column.type).toBe("text");
  expect(column.notes).toContain('"A7" on line 22');
});
