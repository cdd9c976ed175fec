import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { gunzip } from "./gzip";
import { fixture } from "./testing/fixtures";
import { read } from "./testing/read";

const book = fixture("formats/book.xlsx");
const parquet = fixture("formats/codecs.parquet");

describe("JSON", () => {
  test.each([
    '[{"a": 1, "b": "x"}, {"b": "y", "a": 2}]',
    '{"a": 1, "b": "x"}\r\n\r\n{"a": 2, "b": "y"}',
    '{"a": [1, 2], "b": ["x", "y"]}',
    '{"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}',
    '[["a", "b"], [1, "x"], [2, "y"]]',
    '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "x"], [2, "y"]]}',
    '\ufeff{"ok": true, "result": {"items": [{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]}}',
    Buffer.from('\ufeff[{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]', "utf16le"),
  ])("finds the table in layout %#", async (content) => {
    const { names, rows } = await read(content);
    expect([names, ...rows].join(" ")).toBe("a,b 1,x 2,y");
  });

  test("flattens objects, and keeps lists, key order and repeated keys", async () => {
    const { names, rows } = await read(
      '[{"p": null, "2": 1, "1": 2, "1": 3}, {"p": {"x": 1, "q": {"y": 2}}, "__proto__": [1.0, {"k": "\\u00e9"}]}]',
    );
    expect(names).toEqual(["2", "1", "1_2", "p.x", "p.q.y", "__proto__"]);
    expect(rows).toEqual([
      [1, 2, 3, null, null, null],
      [null, null, null, 1, 2, '[1.0,{"k":"é"}]'],
    ]);
  });

  test.each([
    ["9007199254740993, -1", "integer", ["9007199254740993", -1], ""],
    ["1.0, NaN", "number", [1, null], ""],
    ['1.5, "NA"', "number", [1.5, null], "became missing"],
    ['1, "one"', "text", ["1", "one"], "mixes"],
    ['"007", "12"', "text", ["007", "12"], "numbers in quotes"],
    ['"NA", ""', "text", ["NA", ""], ""],
    ['"2024-02-29", null', "date", ["2024-02-29", null], ""],
    ['"2024-02-29", "2023-02-29"', "text", ["2024-02-29", "2023-02-29"], "mixes"],
    ['"2024-01-01T01:00:00+02:00"', "timestamp", ["2023-12-31T23:00:00"], "UTC"],
  ])("types %s", async (values, type, expected, note) => {
    const { types, rows, notes } = await read(`{"x": [${values}]}`);
    expect([types, rows.flat()]).toEqual([[type], expected]);
    expect(notes).toMatch(note || /^$/);
  });

  test("offers each list of a document, and takes a type", async () => {
    const graph = '{"nodes": [{"id": "7"}], "links": [{"to": 1}, {"to": 2}]}';
    expect((await read(graph)).report).toMatchObject({ sheets: ["nodes", "links"], rowsRead: 2 });
    expect((await read(graph, { sheet: "nodes", types: { id: "integer" } })).rows).toEqual([[7]]);
  });
});

test("a workbook's first table is read without its title and total", async () => {
  const { names, types, rows, notes, report } = await read(book);
  expect(names.join()).toBe("shop,zip,day,at,opens,kg,open");
  expect(types.join()).toBe("text,text,date,timestamp,text,number,boolean");
  expect(rows).toEqual([
    ['The "A"\nshop', "02134", "2024-01-31", "2024-01-31T12:29:01", "09:30:00", 1.234, true],
    ["Zoë", "90210", "1999-12-01", "2024-02-01T00:00:00", "10:00:00", 2.125, false],
    ["C", "10001", null, null, null, null, null],
  ]);
  expect(report.sheets).toEqual(["About", "Sales", "Staff"]);
  expect(notes).toContain('"Total" (line 7)');
  expect(notes).toContain('also has "About" and "Staff"');
  expect((await read(book, { sheet: "Staff" })).rows).toEqual([["Ann", 41]]);
  await expect(read(book, { sheet: "Gone" })).rejects.toThrow(/Choose from "About"/);
});

test("Parquet is read in every common codec", async () => {
  const { rows } = await read(parquet);
  expect(rows).toEqual(Array.from({ length: 50 }, (_, i) => Array(6).fill(`row ${i}`)));
  expect((await read(fixture("formats/empty-lz4.parquet"))).rows).toEqual([[null]]);
});

test("a Parquet column takes another type", async () => {
  const { rows } = await read(fixture("formats/types.parquet"), { types: { at: "text", price: "text" } });
  expect([rows[0][6], rows[2][6], rows[2][4]]).toEqual([
    "2024-01-31T12:30:00.123456",
    "1950-01-02T00:00:00",
    "-0.05",
  ]);
});

const samples = { csv: "a,b\n1,x\n", json: '[{"a": 1}]', book, parquet };

test.each(Object.entries(samples))(
  "%s reads the same from gzip, with progress and cancelling",
  async (_, content) => {
    const shares = [];
    const { rows } = await read(gzipSync(content), {}, { onProgress: (share) => shares.push(share) });
    expect(rows).toEqual((await read(content)).rows);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeCloseTo(1);
    for (const file of [content, gzipSync(content)])
      await expect(read(file, {}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  },
);

test("gzip may have several members, and stops at its limit", async () => {
  expect((await read(Buffer.concat([gzipSync("a\n1\n"), gzipSync("2\n")]))).rows).toEqual([[1], [2]]);
  await expect(gunzip(new Blob([gzipSync(Buffer.alloc(2e6))]), "x", {}, 1)).rejects.toThrow(/more than 1 MB/);
});

const wrongChecksum = gzipSync("a,b\n1,2\n");
wrongChecksum[wrongChecksum.length - 8] ^= 1;

test.each([
  [/workbook .* cut short/, Buffer.from("d0cf11e0a1b11ae1", "hex")],
  [/workbook .* cut short/, book.subarray(0, 2000)],
  [/Parquet .* cut short/, parquet.subarray(0, 900)],
  [/Parquet .* damaged/, new Uint8Array(fixture("formats/types-spark.parquet")).with(671, 0x8f)],
  [/gzip .* cut short/, gzipSync(book).subarray(0, 900)],
  [/gzip .* damaged/, wrongChecksum],
  [/JSON that is cut short/, '[{"a": 1}, {"a": "x'],
  [/expected a colon on line 2/, '{"a": 1}\n{"a" 2}\n'],
  [/levels of nesting/, "[".repeat(9000)],
  [/without any values/, "[]"],
])("refuses with %s", async (message, content) => {
  await expect(read(content)).rejects.toThrow(message);
});
