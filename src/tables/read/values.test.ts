import { expect, test } from "vitest";
import { readColumns } from "../../runtime/reading/conform";
import { rawColumn } from "../../runtime/reading/raw";
import { fixture } from "./testing/fixtures";
import { read, readColumn } from "./testing/read";

const published = (name, options) => read(fixture(`published/${name}`), options);
const inRuntime = (reading, texts) => [...readColumns([reading], [rawColumn(texts)])[0].column.values];

test.each([
  ["excel.csv", "2021-01-01", "2023-02-01"],
  ["ons.csv", "2021-01-01", "2023-02-01"],
  ["iso.csv", "2023-01-02", "2023-06-26"],
  ["forms.csv", "2023-04-05T11:02:03", "2023-04-16T09:02:03"],
  ["fiscal.csv", "2001-02", "2011-12"],
])("%s runs from %s to %s", async (name, first, last) => {
  const { rows } = await published(name);
  expect([rows[0][0], rows.at(-1)[0]]).toEqual([first, last]);
});

test.each([
  ["Apr-85", "1985-04-01"],
  ["janv.-99", "1999-01-01"],
  ["Mar '45", "2045-03-01"],
  ["2021-Feb", "2021-02-01"],
  ["2021M03", "2021-03-01"],
  ["2021年3月", "2021-03-01"],
  ["2023년 1월 5일", "2023-01-05"],
  ["2020-W53", "2020-12-28"],
  ["2020W01", "2019-12-30"],
  ["1960-W01-7", "1960-01-10"],
  ["2023. 01. 05.", "2023-01-05"],
  ["25.1.2023.", "2023-01-25"],
  ["2023. 01. 05. 9:30:00", "2023-01-05T09:30:00"],
  ["2023. 1. 5 오후 3:04:05", "2023-01-05T15:04:05"],
  ["2023/04/05 1:02:03 午前 GMT+9", "2023-04-04T16:02:03"],
  ["2023/04/05 1:02:03 p.\u00a0m. GMT-5", "2023-04-05T18:02:03"],
  ["2023/04/05 1:02:03 PM GMT+5:30", "2023-04-05T07:32:03"],
  ["2023/04/05 1:02:03 PM EST", "2023-04-05T18:02:03"],
  ["2023/04/05 1:02:03 PM PDT", "2023-04-05T20:02:03"],
  ["2023/04/05 13:02 CEST", "2023-04-05T11:02:00"],
  ["April 5, 2023 at 1:02 PM", "2023-04-05T13:02:00"],
  ["Wed Apr 05 2023 13:02:03 GMT+0200 (Central European Summer Time)", "2023-04-05T11:02:03"],
  ["05APR2023:13:02:03", "2023-04-05T13:02:03"],
])("%s is %s, in a file and in the runtime", async (text, iso) => {
  const { type, values } = await readColumn([text]);
  expect(values).toEqual([iso]);
  expect(inRuntime({ name: "x", type }, [text])).toEqual([Date.parse(type === "date" ? iso : `${iso}Z`)]);
});

test.each([
  [["Jan-21", "Jan-22", "Jan-23", "Feb-01"]],
  [["Jan 5", "Jan 12", "Jan 19"]],
  [["2010/11", "2011/12"]],
  [Array.from({ length: 12 }, (_, at) => `${2001 + at}-${String(at + 2).padStart(2, "0")}`)],
  [["2023-W53"]],
  [["2021 ABC"]],
  [["1.12.10."]],
])("%j stays text", async (written) => {
  expect(await readColumn(written)).toMatchObject({ type: "text", values: written });
});

test("months stay months, though one of them could be a fiscal year", async () => {
  expect((await readColumn(["2001-01", "2001-02", "2001-03"])).type).toBe("date");
});

test("in a file that leaves NA bare, a quoted NA is text", async () => {
  expect((await published("countries.csv")).rows).toEqual([
    ["NA", 1],
    ["FR", null],
    ["DE", 3],
  ]);
  expect((await read('"a","n"\n"NA",1\nNA,2\n"FR",3')).rows.map(([a]) => a)).toEqual(["NA", null, "FR"]);
  expect((await read('"a","n"\n"NA","1"\n"FR","NA"')).rows).toEqual([
    [null, 1],
    ["FR", null],
  ]);
});

test("a code for missing is pointed out, and dropped only when asked", async () => {
  const { rows, report } = await published("level.csv");
  const [{ note, answers }] = report.questions;
  expect([rows.at(-2)[1], note]).toEqual([-99.99, expect.stringContaining("-99.99 looks like a code")]);
  const [cleaned, kept] = await Promise.all(answers.map(({ options }) => published("level.csv", options)));
  expect([cleaned.rows.at(-2)[1], kept.rows.at(-2)[1], kept.notes]).toEqual([null, -99.99, ""]);
  expect(inRuntime(cleaned.report.readings[1], ["-99.990", -99.99, "400"])).toEqual([NaN, NaN, 400]);
});

test.each([
  [["-9999.0", "3.5", "-12"], true],
  [["999", "31", "999", "64"], true],
  [["-99", "-35", "38"], true],
  [["-999", "-700", "800"], false],
  [["9.99", "99.99", "19.99"], false],
  [["99", "99", "85", "60"], false],
])("whether %j holds a code: %s", async (values, isCode) => {
  expect((await readColumn(values)).notes.includes("code for missing")).toBe(isCode);
});

test("limits are pointed out, and read as numbers only when asked", async () => {
  const { types, report } = await published("lab.csv");
  const [{ note, answers }] = report.questions;
  expect(types[0]).toBe("text");
  expect(note).toContain('"lead" holds numbers, but is text because of limits such as "<0.5"');
  const [limit, half] = await Promise.all(answers.map(({ options }) => published("lab.csv", options)));
  expect([limit.rows[0][0], half.rows[0][0]]).toEqual([0.5, 0.25]);
  expect(inRuntime(half.report.readings[0], ["<0.5", "> 9", "2"])).toEqual([0.25, 9, 2]);
  expect((await readColumn(["<1", "< 5", ">10", "3"], { limits: "half" })).values).toEqual([0.5, 2.5, 10, 3]);
  expect((await readColumn(["<0,5", "1,5"], { limits: "limit" })).values).toEqual([0.5, 1.5]);
});

test.each([
  ["day\n01/02/2024\n03/04/2024", ["2 January 2024", "1 February 2024"], "2024-02-01"],
  ["n\tm\n1,234\t1", ["1234", "1.234"], 1.234],
  ["p,x\ne,x\np,b\np,x", ["p", "e"], "e"],
])("%j is asked about, with a preview of each reading", async (text, previews, other) => {
  const [{ answers }] = (await read(text)).report.questions;
  expect(answers.map(({ preview }) => preview[1][0])).toEqual(previews);
  const { rows, report } = await read(text, answers[1].options);
  expect([rows[0][0], report.questions]).toEqual([other, undefined]);
});

test("what another column settles is not asked", async () => {
  expect((await read("a,b\n01/02/2024,13/02/2024")).report.questions).toBeUndefined();
});

test.each([[["1001-W01", "4711-W03", "8812W4"]], [["1234-MAY", "5678-JUN", "4321-DEC"]]])(
  "the codes %j are no weeks or months",
  async (codes) => {
    expect(await readColumn(codes)).toMatchObject({ type: "text", values: codes });
  },
);
