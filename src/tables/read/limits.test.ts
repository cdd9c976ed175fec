import { strToU8, unzipSync, zipSync } from "fflate";
import { ByteWriter } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { serializeTCompactProtocol } from "hyparquet-writer/src/thrift.js";
import { expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { fixture } from "./testing/fixtures";
import { read } from "./testing/read";

const HUGE = 2e9;
const HUGE_RUN = [0x80, 0xd0, 0xac, 0xf3, 0x0e];
const int32 = (value) => [...new Uint8Array(Int32Array.of(value).buffer)];
const sized = (bytes) => [...int32(bytes.length), ...bytes];

/** One optional column with a dictionary of the number 7, and a page of two rows that refer to it. */
function parquet({ rows = 2, values = 2, entries = 1, unpacked = 4, levels = [4, 1], indices = [4, 0] }) {
  const writer = new ByteWriter();
  function page(header, bytes) {
    serializeTCompactProtocol(writer, {
      field_1: header.field_1,
      field_2: header.field_2 ?? bytes.length,
      field_3: bytes.length,
      ...header,
    });
    writer.appendBytes(Uint8Array.from(bytes));
  }
  writer.appendBytes(strToU8("PAR1"));
  page({ field_1: 2, field_2: unpacked, field_7: { field_1: entries, field_2: 0 } }, int32(7));
  page({ field_1: 0, field_5: { field_1: values, field_2: 8, field_3: 3, field_4: 3 } }, [
    ...sized(levels),
    1,
    ...indices,
  ]);
  const [size, num_rows] = [BigInt(writer.offset - 4), BigInt(rows)];
  const meta_data = {
    type: "INT32",
    encodings: [],
    path_in_schema: ["x"],
    codec: "UNCOMPRESSED",
    num_values: BigInt(values),
    total_uncompressed_size: size,
    total_compressed_size: size,
    data_page_offset: 4n,
  };
  writeMetadata(writer, {
    version: 1,
    schema: [
      { name: "root", num_children: 1 },
      { name: "x", type: "INT32", repetition_type: "OPTIONAL" },
    ],
    num_rows,
    row_groups: [{ columns: [{ file_offset: 4n, meta_data }], total_byte_size: size, num_rows }],
  });
  writer.appendBytes(strToU8("PAR1"));
  return new Uint8Array(writer.getBuffer());
}

const sheet = (rows) => strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
const cellAt = (letters, row) => `<row r="${row}"><c r="${letters}${row}"><v>1</v></c></row>`;

function workbook(sheets, otherParts = {}) {
  const parts = sheets.map((rows, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheet(rows)]);
  return zipSync({ ...unzipSync(fixture("formats/book.xlsx")), ...Object.fromEntries(parts), ...otherParts });
}

function claimingSize(archive, size) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

const sharedCell = (_, at) => `<row r="${at + 1}"><c r="A${at + 1}" t="s"><v>0</v></c></row>`;
const longText = { "xl/sharedStrings.xml": strToU8(`<sst><si><t>${"x".repeat(1e6)}</t></si></sst>`) };
const keyedRow = (_, at) => `{"k${at}": 1}\n`;

test("the files that the next test alters are sound", async () => {
  expect((await read(parquet({}))).rows).toEqual([[7], [7]]);
  expect((await read(workbook([cellAt("A", 1)]), { sheet: "About" })).rows).toEqual([[1]]);
});

test.each([
  ["Parquet rows", () => parquet({ rows: HUGE }), /100 million values/],
  ["Parquet values", () => parquet({ values: HUGE, levels: [...HUGE_RUN, 1] }), /100 million values/],
  ["a Parquet dictionary", () => parquet({ entries: HUGE }), /damaged/],
  ["a Parquet page", () => parquet({ unpacked: HUGE }), /damaged/],
  ["a run of Parquet levels", () => parquet({ levels: [...HUGE_RUN, 1] }), /damaged/],
  ["a run of Parquet values", () => parquet({ indices: [...HUGE_RUN, 0] }), /damaged/],
  [
    "a zip entry",
    () => claimingSize(zipSync({ "xl/workbook.xml": [sheet(""), { level: 0 }] }), HUGE),
    /500 MB/,
  ],
  ["a far cell", () => workbook([cellAt("XFD", 999_999)]), /XFD999999/],
  ["far cells in two sheets", () => workbook([cellAt("BH", 1e6), cellAt("BH", 1e6)]), /BH1000000/],
  ["a far row", () => workbook([cellAt("A", 99_000_000)]), /damaged/],
  ["a far empty row", () => workbook([`<row r='${HUGE}'/>`]), /damaged/],
  [
    "a shared text",
    () => workbook([Array.from({ length: 600 }, sharedCell).join(""), "", ""], longText),
    /characters/,
  ],
  ["JSON keys", () => Array.from({ length: 15_000 }, keyedRow).join(""), /100 million values/],
  ["a CSV header", () => `${"a,".repeat(2000)}a\n${"1,2\n".repeat(60_000)}`, /far fewer fields/],
])("a small file is refused for the size of %s", async (_, file, message) => {
  const error = await read(file(), { skipRows: 0, headerRows: 1 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
