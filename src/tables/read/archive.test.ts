import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fixture } from "./testing/fixtures";
import { read } from "./testing/read";

const [small, large] = [strToU8("a\n1\n"), strToU8("b,c\n2,x\n3,y\n")];
const archive = zipSync({
  "README.txt": strToU8("About these files. ".repeat(20)),
  "__MACOSX/data/._large.csv": new Uint8Array(99),
  "data/small.csv": [small, { level: 0 }],
  "data/large.csv": large,
});

/** An archive of one table, with a field of its directory overwritten. */
function withField(offset, value) {
  const bytes = Buffer.from(zipSync({ "a.csv": large }));
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return bytes;
}

test("an archive gives its largest table and names the others", async () => {
  const { names, notes, report } = await read(archive);
  expect([names, report.sheets]).toEqual([
    ["b", "c"],
    ["data/small.csv", "data/large.csv"],
  ]);
  expect(notes).toContain('The archive also has "data/small.csv"');
  expect(await read(archive, { sheet: "data/small.csv" })).toMatchObject({ rows: [[1]], notes: "" });
  await expect(read(archive, { sheet: "gone.csv" })).rejects.toThrow(/Choose from "data\/small.csv"/);
});

test("a workbook in an archive offers its sheets", async () => {
  const books = zipSync({ "book.xlsx": fixture("formats/book.xlsx"), "a.csv": small });
  const { rows, report } = await read(books, { sheet: "book.xlsx/Staff" });
  expect(rows).toEqual([["Ann", 41]]);
  expect(report.sheets).toEqual(["book.xlsx/About", "book.xlsx/Sales", "book.xlsx/Staff", "a.csv"]);
});

test("Zip64 is read", async () => {
  // Made by Info-ZIP: printf 'a\n1\n' > a.csv; zip -fz zip64.zip a.csv
  expect((await read(fixture("formats/zip64.zip"))).rows).toEqual([[1]]);
});

test.each([
  [/more than 2000 MB/, withField(24, 2.1e9)],
  [/damaged/, withField(24, 5)],
  [/damaged/, withField(16, 12_345)],
  [/has a password/, withField(8, 0x80001)],
  [/unusual way/, withField(8, 0xe0000)],
  [/cut short/, archive.subarray(0, 200)],
  [/no file named as a table, only "a.png" and "b.pdf"/, zipSync({ "a.png": small, "b.pdf": small })],
  [/inside another/, zipSync({ "inner.zip": archive })],
])("an archive is refused with %s", async (message, content) => {
  await expect(read(content)).rejects.toThrow(message);
});
