import { CFB, utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fixture } from "../testing/fixtures";
import { read } from "../testing/read";

const sample = (name) => fixture(`workbooks/${name}`);

function workbook(rows, merged = "", bookType = "xlsx") {
  const sheet = utils.aoa_to_sheet(rows);
  sheet["!merges"] = merged.split(" ").filter(Boolean).map(utils.decode_range);
  return write(utils.book_new(sheet, "Data"), { type: "buffer", bookType });
}

function edited(archive, name, edit) {
  const parts = unzipSync(archive);
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) });
}

const ods = (rows) =>
  edited(sample("meaning.ods"), "content.xml", (xml) =>
    xml.replace(/<table:table-row[^]*<\/table:table-row>/, rows),
  );
const odsRow = (cell, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}"><table:table-cell ${cell}/></table:table-row>`;

test.each(["chart-first.xlsx", "chart-last.xlsx"])("%s gives its sheet of cells", async (name) => {
  const { names, rows, report } = await read(sample(name));
  expect([names, ...rows].join(" ")).toBe("shop,sales a,1 b,2");
  expect(report.sheets).toEqual(["Data"]);
});

test.each(["meaning.xlsx", "meaning.xls", "meaning-95.xls", "meaning.ods"])(
  "%s is read as shown",
  async (name) => {
    const { names, rows } = await read(sample(name));
    expect(names).toEqual(["region", "zip", "Time start", "Time worked", "day", "rate"]);
    expect(rows).toEqual([
      ["Zoë", "02134", "09:30:00", "36:00", "1900-01-01", 0.25],
      ["Zoë", "10001", "00:00:00", "06:00", "1900-02-28", 1234.5],
      ["South", "00501", "23:59:59", "48:00", "1900-03-01", -3],
    ]);
  },
);

test.each(["1904.xlsx", "1904.xls"])("%s counts days from 1904", async (name) => {
  expect((await read(sample(name))).rows.join(" ")).toBe("1904-01-01,09:30:00 2024-02-29,18:00:00");
});

test.each([
  ["[h]:mm:ss", [1.5, -0.25], ["36:00:00", "-06:00:00"]],
  ["[h]:mm", [0.25, 0.5], ["06:00:00", "12:00:00"]],
  ["[mm]:ss", [1, 90 / 86_400], ["24:00:00", "00:01:30"]],
  ["h:mm", [0.5, 1], ["12:00", "24:00"]],
  ["h:mm", [45_000.5], ["2023-03-15T12:00:00"]],
  ["mm:ss.0", [1.5 / 86_400], ["00:00:01.500"]],
  ["[$-409]d\\-mmm\\-yy;@", [45_000], ["2023-03-15"]],
  ['yyyy"年"m"月"', [45_000], ["2023-03-15"]],
  ["yyyy-mm-dd", [59, 60, 61], ["1900-02-28", "1900-02-29", "1900-03-01"]],
  ["000\\-00\\-0000", [12_345_678, 123_456_789], ["012-34-5678", "123-45-6789"]],
  ['"A"000', [7, 1234], ["A007", "A1234"]],
  ["00000", [10_001, 90_210], [10_001, 90_210]],
  ["00.00", [1, 2.5], [1, 2.5]],
  ['0 "days"', [1, 2], [1, 2]],
  ["[Red]0.00E+00", [1, 2], [1, 2]],
])("the format %s reads %j", async (z, values, expected) => {
  const { rows } = await read(workbook([["x"], ...values.map((v) => [{ t: "n", v, z }])]), { headerRows: 1 });
  expect(rows.flat()).toEqual(expected);
});

test("durations and codes keep their form, unless a type is set", async () => {
  expect((await read(sample("hours.xlsx"))).rows.join(" ")).toBe("a,36:00,02134 b,42:00,10001 c,48:00,00501");
  expect((await read(sample("hours.xlsx"), { types: { zip: "integer" } })).rows[2][2]).toBe(501);
});

test("a built-in Japanese date format gives dates", async () => {
  const dates = workbook([["x"], [{ t: "n", v: 45_000, z: "m/d/yy" }]]);
  const local = edited(dates, "xl/styles.xml", (xml) => xml.replaceAll('numFmtId="14"', 'numFmtId="58"'));
  expect((await read(local)).rows).toEqual([["2023-03-15"]]);
});

test("ods keeps early dates, signs and fractions of a second", async () => {
  const values = async (...cells) =>
    (await read(ods(cells.map((cell) => odsRow(cell)).join("")), { headerRows: 0 })).rows.flat();
  expect(await values('office:value-type="date" office:date-value="1850-06-01"')).toEqual(["1850-06-01"]);
  expect(await values('office:value-type="time" office:time-value="-PT01H30M00.5S"')).toEqual([
    "-01:30:00.500",
  ]);
});

test("ods may repeat empty cells without end, but not values", async () => {
  const [value, wide] = [
    'office:value-type="float" office:value="7"',
    'table:number-columns-repeated="16384"',
  ];
  expect((await read(ods(odsRow(value, 2) + odsRow(wide, 1e6)))).rows).toEqual([[7], [7]]);
  await expect(read(ods(odsRow(`${value} ${wide}`, 1e6)))).rejects.toThrow(/XFD1000000, past the limit/);
  await expect(read(ods(odsRow(`${value} ${wide}`, 5000)))).rejects.toThrow(/more than 500 MB/);
});

test("a formula without a saved result is missing, with a note", async () => {
  const { rows, notes } = await read(sample("formula.xlsx"));
  expect(rows).toEqual([
    [1, null],
    [2, null],
  ]);
  expect(notes).toContain("2 formulas have no saved result, and so no value (from B2)");
  const unsaved = ods(
    odsRow('office:value-type="float" office:value="7"') + odsRow('table:formula="of:=1+1"'),
  );
  expect((await read(unsaved)).notes).toContain("1 formula has no saved result, and so no value (A2)");
});

test("formulas that all give 0 are doubted only if the writer asks for them to be calculated", async () => {
  const zeros = edited(sample("formula.xlsx"), "xl/worksheets/sheet1.xml", (xml) =>
    xml.replaceAll("<v></v>", "<v>0</v>"),
  );
  expect((await read(zeros)).notes).toContain("2 formulas have no saved result");
  const calculated = edited(zeros, "xl/workbook.xml", (xml) => xml.replace('fullCalcOnLoad="1"', ""));
  expect(await read(calculated)).toMatchObject({
    rows: [
      [1, 0],
      [2, 0],
    ],
    notes: "",
  });
});

test("an error is missing among text too, and text keeps every character", async () => {
  const { rows, notes } = await read(
    workbook([
      ["id", "name"],
      [1, { t: "e", v: 42 }],
      [2, "é😀 &amp; <b>"],
    ]),
  );
  expect(rows).toEqual([
    [1, null],
    [2, "é😀 &amp; <b>"],
  ]);
  expect(notes).toContain("1 cell with an error");
});

test("a merged cell's value stands in each of its rows", async () => {
  const { rows, notes } = await read(sample("merged.xlsx"));
  expect(rows.map(([region]) => region).join()).toBe("North,North,North,South,South");
  expect(notes).toContain("2 ranges of merged cells (from A2:A4)");
});

test("a link or a merge over the whole sheet costs nothing", async () => {
  const whole = edited(sample("merged.xlsx"), "xl/worksheets/sheet1.xml", (xml) =>
    xml
      .replace("A5:A6", "A5:XFD1048576")
      .replace("<pageMargins", '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>$&'),
  );
  expect((await read(whole)).rows).toHaveLength(5);
});

test("damage to an xls file's properties does not touch its cells", async () => {
  expect((await read(new Uint8Array(sample("meaning.xls")).with(4282, 1))).rows).toHaveLength(3);
});

test.each([
  ["EncryptedPackage", /has a password/],
  ["WordDocument", /not a workbook/],
])("an Office file that holds %s is refused", async (stream, message) => {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, stream, [1, 2, 3]);
  await expect(read(CFB.write(container, { type: "buffer" }))).rejects.toThrow(message);
});

describe("headers", () => {
  const _ = null;
  const body = [
    ["North", 11, 12, 13, 14],
    ["South", 21, 22, 23, 24],
    ["East", 31, 32, 33, 34],
  ];
  const grouped = [
    ["Region", "Men", _, "Women", _],
    [_, 2020, 2021, 2020, 2021],
  ];
  const groupNames = "Region|Men 2020|Men 2021|Women 2020|Women 2021";

  test.each([
    ["years under merged groups", [["Table 1"], ...grouped], "A1:E1 A2:A3 B2:C2 D2:E2", groupNames],
    ["years under groups that are not merged", [["Table 1"], [], ...grouped], "", groupNames],
    [
      "three levels beside a total",
      [
        ["Region", "Total", "People", _, _],
        [_, _, "Men", _, "Women"],
        [_, _, "young", "old", _],
      ],
      "A1:A3 B1:B3 C1:E1 C2:D2 E2:E3",
      "Region|Total|People Men young|People Men old|People Women",
    ],
    [
      "empty rows within merged cells",
      [["Land", "Men", _, "Women"], [], [_, 2020, 2021, 2020, 2021], [_, "Persons"], []],
      "A1:A4 B1:C2 D1:E2 B4:E4",
      "Land|Men 2020 Persons|Men 2021 Persons|Women 2020 Persons|Women 2021 Persons",
    ],
    [
      "rows that are all sparse",
      [["Area", "Force"], [_, "Employed", _, "Unemployed"], [_, "n", "share", "n", "share"], []],
      "A1:A3 B1:E1 B2:C2 D2:E2",
      "Area|Force Employed n|Force Employed share|Force Unemployed n|Force Unemployed share",
    ],
    [
      "one group over all the values",
      [["Title"], ["Area", "Base", "Estimate", _, _], [_, _, 2020, 2021, 2022]],
      "A2:A3 B2:B3 C2:E2",
      "Area|Base|Estimate 2020|Estimate 2021|Estimate 2022",
    ],
    [
      "numbers under a group",
      [
        ["Region", "Rooms"],
        [_, 1, 2, 3, 4],
      ],
      "A1:A2 B1:E1",
      "Region|Rooms 1|Rooms 2|Rooms 3|Rooms 4",
    ],
    [
      "the heading of the labels in the last row",
      [
        [_, "Men", _, "Women", _],
        ["Region", "n", "share", "n", "share"],
        [_, "kg", "%", "kg", "%"],
      ],
      "B1:C1 D1:E1",
      "Region|Men n|Men share|Women n|Women share",
    ],
    [
      "export details right above the names",
      [
        ["Account", "Main"],
        ["id", "a", "b", "c", "d"],
      ],
      "",
      "id|a|b|c|d",
    ],
  ])("%s", async (_name, header, merged, expected) => {
    for (const bookType of ["xlsx", "xlsb"]) {
      const { names, rows } = await read(workbook([...header, ...body], merged, bookType));
      expect([names.join("|"), rows]).toEqual([expected, body]);
    }
  });

  test.each([
    ["a remark", [_, 1, "late", 3, 4], ""],
    ["a lone word", [_, "late"], ""],
    ["a merged remark", ["West", "not measured"], "B2:E2"],
  ])("%s in the first row of data is no name", async (_name, row, merged) => {
    const { names, rows } = await read(
      workbook([["id", "a", "b", "c", "d"], row, ...body, ...body, ...body], merged),
    );
    expect([names.join(""), rows.length]).toEqual(["idabcd", 10]);
  });

  test("text under one merged name is data", async () => {
    const people = [
      ["Oslo", "Ann", "Lee"],
      ["Rome", "Bo", "Ek"],
      ["Bern", "Cy", "Fox"],
    ];
    expect((await read(workbook([["town", "name"], ...people], "B1:C1"))).rows).toEqual(people);
  });

  test("a title and keys above the names of series are skipped", async () => {
    const top = [
      ["Back to Contents", "Data 1: Oil"],
      ["Sourcekey", "RWTC"],
      ["Date", "Price"],
    ];
    const { names } = await read(workbook([...top, ["2024-01-01", 1], ["2024-01-02", 2], ["2024-01-03", 3]]));
    expect(names).toEqual(["Date", "Price"]);
  });

  test("rows that describe each series are skipped", async () => {
    const day = (v) => ({ t: "n", v, z: "mmm-yyyy" });
    const months = [45_017, 45_047, 45_078].map((v, at) => [day(v), at + 0.5, at + 1.5]);
    const about = [
      ["Unit", "Index", "Percent"],
      ["Series Start", day(45_017), day(45_017)],
      ["No. Obs", 3, 3],
      ["Series ID", "A1", "A2"],
    ];
    const { names, rows, notes } = await read(workbook([[_, "Prices", "Change"], ...about, ...months]));
    expect([names, rows[0], rows.length]).toEqual([
      ["column1", "Prices", "Change"],
      ["2023-04-01", 0.5, 1.5],
      3,
    ]);
    expect(notes).toContain("Skipped lines 2 to 5");
  });

  test("options that are written out are taken as they stand", async () => {
    const { names, rows } = await read(workbook([...grouped, ...body], "A1:A2 B1:C1 D1:E1"), {
      skipRows: 1,
      headerRows: 1,
    });
    expect([names.join(), rows]).toEqual(["column1,2020,2021,2020_2,2021_2", body]);
  });
});
