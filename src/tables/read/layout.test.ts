import { expect, test } from "vitest";
import { outline, read } from "./testing/read";

test.each([
  ["old Mac line ends", "a,b\r1,2\r3,4\r", "a|b / 1|2 / 3|4"],
  ["a byte-order mark before a quote", '\ufeff"a",b\n1,2', "a|b / 1|2"],
  ["commas inside semicolons", "1,5;2,5\n3,5;4,5", "column1|column2 / 1.5|2.5 / 3.5|4.5"],
  ["semicolons inside commas", "id,tags\n1,x;y\n2,z;w", "id|tags / 1|x;y / 2|z;w"],
  ["aligned columns", "  x    y\n 1.5   20\n10.0    3 \n", "x|y / 1.5|20 / 10|3"],
  [
    "spaces, then a tab",
    '18.0  8  307.0\t"a b"\n15.0  6  350.0\t"c"',
    "column1|column2|column3|column4 / 18|8|307|a b / 15|6|350|c",
  ],
  ["a space after each comma", 'a, b\n1, "x, y"\n2, z', "a|b / 1|x, y / 2|z"],
  ["a separator after each row", "a,b,\n1,2,\n3,4,", "a|b / 1|2 / 3|4"],
  ["one column of decimal commas", "price\n1,5\n2,25", "price / 1.5 / 2.25"],
  ["one column of names", "full name\nDoe, Jane\nRoe, Al", "full name / Doe, Jane / Roe, Al"],
  ["one column with a gap", "x\n1\n\n3\n\n", "x / 1 /  / 3"],
  ["one column of words", "colour\nred\nblue\nred", "colour / red / blue / red"],
  ["single quotes", "a,b\n1,'x, y'\n2,'z'", "a|b / 1|x, y / 2|z"],
  ["backslash escapes", 'a,b\n1,"x \\"y\\", z"', 'a|b / 1|x "y", z'],
  ["a path that ends in a backslash", 'a,b\n1,"C:\\"\n2,"D:\\"', "a|b / 1|C:\\ / 2|D:\\"],
  ["inch marks", 'a,b\n5" nail,1\n6" nail,2', 'a|b / 5" nail|1 / 6" nail|2'],
  ["years as names", "country,2019,2020\nPeru,5,7\nChad,6,9", "country|2019|2020 / Peru|5|7 / Chad|6|9"],
  ["positions as names", ",0,1\n0,0.5,7\n1,0.6,9", "column1|0|1 / 0|0.5|7 / 1|0.6|9"],
  ["a commented header", "# made today\n# x,y\n1,2\n3,4", "x|y / 1|2 / 3|4"],
  ["a column called #", "#,name\n1,a\n2,b", "#|name / 1|a / 2|b"],
  ["values that start with #", "hex,n\n#f00,1\n#0f0,2", "hex|n / #f00|1 / #0f0|2"],
  ["a mostly unnamed header", "id,,,\n1,2,3,4\n5,6,7,9", "id|column2|column3|column4 / 1|2|3|4 / 5|6|7|9"],
  ["a last row of missing values", "name,x\nAl,1\nBo,2\nCy,", "name|x / Al|1 / Bo|2 / Cy|"],
  ["a first row of missing values", "name,x,y\nAl,,\nBo,2,3\nCy,4,5", "name|x|y / Al|| / Bo|2|3 / Cy|4|5"],
  ["an odd first value", "name,x\nAl,lots\nBo,2\nCy,3", "name|x / Al|lots / Bo|2 / Cy|3"],
])("%s", async (_, text, expected) => {
  expect(outline(await read(text))).toBe(expected);
});

test.each([
  ["a title", "Sales, by shop\n\na,b,c\n1,2,3", "a|b|c / 1|2|3", "2 lines above"],
  ["a title right above", "Sales\na;b\n1;2\n3;4", "a|b / 1|2 / 3|4", "1 line above"],
  ["export details", "By,Al\nOn,2024-01-31\n\nname,x\np,1\nq,2", "name|x / p|1 / q|2", "3 lines above"],
  ["a second table", "a,b\n1,2\n\nc,d\n3,4", "a|b / 1|2", "Another table starts on line 4"],
  ["dashes for units", "a,b\n-,-\n1,2", "a|b / 1|2", "line 2"],
  ["a code fence", "```csv\na,b\n1,2\n```", "a|b / 1|2", "Skipped"],
  ["comments", "# one, two\na,b\n1,2\n# three\n3,4", "a|b / 1|2 / 3|4", "1 comment (line 4)"],
  ["units", "name,mass,speed\n,kg,m/s\np,1,2\nq,3,4", "name|mass|speed / p|1|2 / q|3|4", "units"],
  [
    "groups",
    ",Price,,Stock,\nid,min,max,min,max\np,1,2,3,4\nq,5,6,7,8",
    "id|Price min|Price max|Stock min|Stock max / p|1|2|3|4 / q|5|6|7|8",
    "2 rows",
  ],
  ["repeated groups", "id,p,p\n,min,max\nx,1,2\ny,5,6", "id|p min|p max / x|1|2 / y|5|6", "2 rows"],
  ["two files joined", "a,b\n1,2\n\ufeffa,b\n3,4", "a|b / 1|2 / 3|4", "repeats (line 3)"],
  ["a total and a source", "id,x\n1,2\n2,3\nTotal,5\n\nSource: us", "id|x / 1|2 / 2|3", "2 rows under"],
  [
    "a firm called Total",
    "firm,x\nBP,2\nEni,3\nTotal,4",
    "firm|x / BP|2 / Eni|3 / Total|4",
    "may be a total",
  ],
  ["a total without a label", "k,x\np,2\nq,3\n,5", "k|x / p|2 / q|3 / |5", "may be a total"],
  ["a long row", "a,b\n1,2\n5,6,7\n8,9", "a|b / 1|2 / 5|6 / 8|9", 'line 3. The extra ones, such as "7"'],
  ["short rows", "a,b,c\n1,2\n3,4\n5,6,7", "a|b|c / 1|2| / 3|4| / 5|6|7", "lines 2 and 3"],
  ["row names from R", '"x","y"\n"p",1,2\n"q",3,4', "column1|x|y / p|1|2 / q|3|4", "stand-in"],
  ["an unclosed quote", 'a,b\n"p,1\nq,2\n"r",3', 'a|b / "p|1 / q|2 / r|3', "line 2"],
  [
    "unescaped quotes",
    'a,b\n"a "big" dog, brown",1\n"Al" Roe,2',
    'a|b / a "big" dog, brown|1 / "Al" Roe|2',
    "lines 2 and 3",
  ],
  [
    "text without a header",
    "p,x,s\ne,x,s\np,b,y",
    "column1|column2|column3 / p|x|s / e|x|s / p|b|y",
    "looks like data",
  ],
])("%s, with a note", async (_, text, expected, note) => {
  const result = await read(text);
  expect(outline(result)).toBe(expected);
  expect(result.notes).toContain(note);
});

test("options override what is detected", async () => {
  const options = { skipRows: 1, headerRows: 0, separator: ":", quote: "~", comment: "//", skipFooter: 1 };
  const result = await read("junk\na:b\n// no\n~c:d~:e\nend:end", options);
  expect(outline(result)).toBe("column1|column2 / a|b / c:d|e");
  expect(result.report.skipped.map(({ reason, lines }) => `${reason} ${lines}`)).toEqual([
    "title 1",
    "comment 3",
    "footer 5",
  ]);
});

test.each([
  ["", /is empty/],
  ["\ufeff \n\n", /is empty/],
  ["PK\x03\x04", /workbook/],
  ["<!DOCTYPE html><p>Not found", /web page/],
  [Uint8Array.from({ length: 999 }, (_, i) => i * 37), /binary file/],
])("refuses what is no table: case %#", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("dashes under the names of numeric columns are units, not a row", async () => {
  const { rows, notes } = await read("name,height,visits\n,-,-\nAnn,1.6,3\nLi,2.05,7\n");
  expect(rows.map(([name]) => name)).toEqual(["Ann", "Li"]);
  expect(notes).toContain("Skipped line 2");
});

const MESSAGES = Array.from(
  { length: 30 },
  (_, at) => `we could meet at the station at ${at} or a little later`,
);
const labelled = MESSAGES.map((message, at) => `${at % 5 ? "ham" : "spam"}\t${message}`).join("\n");

test.each([
  ["a label and a message", `ham\tOk then\n${labelled}`, 0],
  ["a message and a label", `Ok\tham\n${labelled.replace(/(.*)\t(.*)/g, "$2\t$1")}`, 0],
  ["labels alone", labelled.replace(/\t.*/g, ""), 0],
  ["messages alone", `call me when you get there and not before\n${MESSAGES.join("\n")}`, 0],
  ["a label and a name", `f\tAda\n${MESSAGES.map((_, at) => `${"fm"[at % 2]}\tN${at}`).join("\n")}`, 0],
  ["names above labels and messages", `label\ttext\n${labelled}`, 1],
  ["a name that is also a label", `spam\ttext\n${labelled}`, 1],
  ["a tick box", `who\tJava\n${MESSAGES.map((_, at) => `N${at}\t${at % 2 ? "Java" : ""}`).join("\n")}`, 1],
  ["a question above answers", `What would you like us to do better next year?\n${MESSAGES.join("\n")}`, 1],
])("a table of text that starts with %s", async (_, text, headerRows) => {
  expect((await read(text, { separator: "\t" })).report.detected.headerRows).toBe(headerRows);
});
