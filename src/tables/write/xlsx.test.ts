import { read } from "@e965/xlsx";
import { expect, test } from "vitest";
import { allRows, testEngine } from "../testing/engine";

const engine = await testEngine();

async function written(sql, name = "t") {
  await engine.query(name, sql);
  const file = await engine.write(name, "xlsx");
  const book = read(await file.arrayBuffer(), { dense: true, cellNF: true });
  return { file, names: book.SheetNames, rows: book.Sheets[book.SheetNames[0]]["!data"].slice(1) };
}

test("cells have their columns' types, and missing values are empty", async () => {
  const { rows } = await written(`from (values
    ('007', 123456789012345, 0.1::double + 0.2, true, date '2024-02-29', timestamp '2024-02-29 18:00:00'),
    ('=1+1', null, 'nan'::double, null, date '1899-12-31', null))`);
  expect(rows[0].map(({ t, v }) => [t, v])).toEqual([
    ["s", "007"],
    ["n", 123456789012345],
    ["n", 0.1 + 0.2],
    ["b", true],
    ["n", 45351],
    ["n", 45351.75],
  ]);
  expect(rows[0].slice(4).map(({ w }) => w)).toEqual(["2024-02-29", "2024-02-29 18:00:00"]);
  expect(rows[1].flatMap(({ t, v, f }) => [[t, v, f]])).toEqual([
    ["s", "=1+1", undefined],
    ["s", "1899-12-31", undefined],
  ]);
});

test("a column with a number of more than 15 digits is text throughout", async () => {
  const { rows } = await written("from (values (1234567890123456, 1.5), (1, 0.12345678901234567890))");
  expect(rows.map((row) => row.map(({ v }) => v))).toEqual([
    ["1234567890123456", "1.5"],
    ["1", "0.12345678901234567890"],
  ]);
});

test("awkward text and names read back as they were", async () => {
  const { file, names } = await written(
    `from (values (1, '_x0041_'), (2, 'a' || chr(10) || 'b'), (3, '<&"''> é😀'), (4, 'x' || chr(1))) v(n, "=a<b")`,
    "History",
  );
  expect(names).toEqual(["History_"]);
  const { table } = await engine.load("back", file, "back.xlsx");
  expect(table.columns.map(({ name }) => name)).toEqual(["n", "=a<b"]);
  expect(await allRows("back")).toEqual(await allRows("History"));
  await engine.drop("History");
});

test.each([
  ["from range(1048576)", "It has 1,048,576 rows, and a workbook can take 1,048,575."],
  ["select 1, 2, 3, 4 from range(800000)", "It has 3,200,000 values"],
  ["select repeat('x', 32768) as long", '"long" holds a text of 32,768 characters'],
])("nothing is cut off: %s is refused", (sql, message) => expect(written(sql)).rejects.toThrow(message));
