import { expect, test } from "vitest";
import { fixture } from "./testing/fixtures";
import { outline, read } from "./testing/read";

const numbered = (count) => Array.from({ length: count }, (_, at) => `column${at + 1}`).join("|");
const repeat = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

test.each([
  ["league.txt", 8, "Rank|Won|Lost|Team|Zone / 1|20|0|Ash Vale|N"],
  ["orange.tab", 20, "length|width|kind / 4|1|blue"],
  [
    "survey.csv",
    12,
    "Respondent ID|Start Date|Which do you use? Bus|Which do you use? Train|Which do you use? Bike|Age Response / 100|2023-04-01T10:00:00||||20",
  ],
  ["comments.txt", 60, `${numbered(8)} / 2015|1|2015.0417|410|411|20|0.2|0`],
  ["station.txt", 24, "yyyy|mm|tmax|tmin|rain / 2020|1|8.7|1.4|41"],
  ["series.csv", 20, "column1|column2 / 2000|100.5"],
  ["plants.arff", 20, "height|width|kind / 4|1|moss"],
  ["czech.csv", 2, "Datum zaúčtování|Číslo účtu|Částka|Měna / 2021-05-27|12|-1.5|CZK"],
])("%s has %i rows", async (name, count, start) => {
  const { names, rows } = await read(fixture(`published/${name}`));
  expect([rows.length, outline({ names, rows: rows.slice(0, 1) })]).toEqual([count, start]);
});

const TABLE = "a,b\n1,2\n3,4\n5,6\n";
const READ = "a|b / 1|2 / 3|4 / 5|6";

test.each([
  ...["#", "%", "//", "--", ";", "!", "*", ":"].map((mark) => [
    `400 lines of ${mark}`,
    repeat(400, (at) => `${mark} Note ${at}, in "quotes; of a kind`),
  ]),
  ["a block comment", "/* DATA:\nCitation:\tAl, Bo\nSize:\t3 points\n*/\n"],
  ["front matter", "---\nname: a,b\n---\n"],
  ["a fenced header", "-BEGIN HEADER-\nDates: 1,2\n-END HEADER-\n"],
  ["long prose", repeat(400, (at) => `Part ${at} was measured, checked${at % 2 ? ", and filed" : ""}.`)],
  ["prose that starts with a number", "2020 survey of gardens\n3 plots were left out\n"],
])("%s above a table is skipped", async (_, preamble) => {
  expect(outline(await read(preamble + TABLE))).toBe(READ);
});

test.each([
  ["a comment among the rows", "% made today\na,b\n1,2\n% later\n3,4\n5,6", READ],
  ["names in a comment, between spaces", "# a b\n1 2\n3 4\n5 6", READ],
  ["aligned names in a comment", "# Made today\n#\n#  a    b\n   1    2\n   3    4\n   5    6", READ],
  ["a comment with a word for each column", "# made today\n# by Al\n1 2\n3 4", "column1|column2 / 1|2 / 3|4"],
  ["prose above spaces", "Garden plots of the school\nSecond count\na b\n1 2\n3 4\n5 6", READ],
  [
    "details above names",
    "Title,Prices\nUnit,Index\nSource,Us\nYear,b\n2001,2\n2002,4\n2003,6",
    "Year|b / 2001|2 / 2002|4 / 2003|6",
  ],
  [
    "details of several series",
    "Title,a,b\nCode,X,Y\nUnit,Index,Index\nNotes,,\n2001,1,2\n2002,3,4\n2003,5,6",
    "Title|a|b / 2001|1|2 / 2002|3|4 / 2003|5|6",
  ],
  [
    "details above quarters",
    "Title,a\nCode,X\nUnit,Index\nNotes,\n2001 Q1,1\n2001 Q2,3\n2001 Q3,5",
    "column1|column2 / 2001 Q1|1 / 2001 Q2|3 / 2001 Q3|5",
  ],
  [
    "aligned details above aligned rows",
    "Title:   Real GDP\nUnits:   Dollars\nNotes:   None yet\n\na    b\n1    2\n3    4\n5    6",
    READ,
  ],
  ["aligned details above commas", `A   = the first one\nBB  = the second\nC   = not used\n\n${TABLE}`, READ],
  [
    "pandas' row for the index",
    "k,x,y\nof,P,Q\nYear,,\n2001,1,2\n2002,3,4",
    "k of|x P|y Q / 2001|1|2 / 2002|3|4",
  ],
  ["a dash for a unit", "name,x\n,-\nAl,1\nBo,2", "name|x / Al|1 / Bo|2"],
  ["a row of types", "a,b\nint,string\n1,x\n2,y", "a|b / 1|x / 2|y"],
  ["field widths", "# USGS\nagency\tflow\n5s\t14n\nUS\t1\nUS\t2", "agency|flow / US|1 / US|2"],
  ["tags", "place,n\n#adm1+name,#affected\nX,1\nY,2", "place|n / X|1 / Y|2"],
  [
    "Orange's lists of values",
    "age\tlens\nyoung old\td\n\tclass\nyoung\tsoft\nold\tnone",
    "age|lens / young|soft / old|none",
  ],
  ["Orange without roles", "a\tb\nc\td\n\t\n1\tx\n2\ty", "a|b / 1|x / 2|y"],
  [
    "Qualtrics",
    'Q1,Q2\nYour age?,Your town?\n"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n20,Ely\n30,Rye',
    "Q1|Q2 / 20|Ely / 30|Rye",
  ],
  [
    "a sparse survey header",
    "Id,Day,Use,,Why\n,,Bus,Car,\n1,5,Bus,Car,x\n2,6,,Car,y\n3,7,Bus,,z",
    "Id|Day|Use Bus|Use Car|Why / 1|5|Bus|Car|x / 2|6||Car|y / 3|7|Bus||z",
  ],
  [
    "ARFF with quotes and gaps",
    "@RELATION r\n@ATTRIBUTE 'a b' REAL\n@attribute c{x,'y, z'}\n@attribute d string\n@DATA\n% first\n?,'y, z',1\n2,?,02",
    "a b|c|d / |y, z|1 / 2||02",
  ],
  [
    "aligned blanks",
    "town       n  note\nNew York   1  big\nEly           old\nSão Paulo  3",
    "town|n|note / New York|1|big / Ely||old / São Paulo|3|",
  ],
  [
    "aligned names with spaces",
    "Table  1 of the league of all our towns\n\nHome town   Goals for\n---------   ---------\nEly                 1\nRye                22\n\n(2 rows affected)",
    "Home town|Goals for / Ely|1 / Rye|22",
  ],
  [
    "aligned commas",
    "name         pay\nDoe, Jane  1,200.5\nRoe, Al      900.5\nLi, Bo     2,000.5",
    "name|pay / Doe, Jane|1200.5 / Roe, Al|900.5 / Li, Bo|2000.5",
  ],
  [
    "aligned times",
    "               time   n\n2024-01-31 10:00:00   1\n2024-01-31 11:00:00   2",
    "time|n / 2024-01-31T10:00:00|1 / 2024-01-31T11:00:00|2",
  ],
  ["aligned row names", "     a   b\nx    1   2\ny    3   4", "column1|a|b / x|1|2 / y|3|4"],
  [
    "a summary above a statement",
    "Account,Opened,Balance\nX1,2020-01-01,5\n\nDay,Payee,Sum\n2024-01-01,Al,1\n2024-01-02,Bo,2\n2024-01-03,Cy,3",
    "Day|Payee|Sum / 2024-01-01|Al|1 / 2024-01-02|Bo|2 / 2024-01-03|Cy|3",
  ],
])("reads %s", async (_, text, expected) => {
  expect(outline(await read(text))).toBe(expected);
});

test.each([
  ["names that start with a mark", "% share,n\n1,2\n3,4", "% share|n / 1|2 / 3|4"],
  ["a lone name that starts with a mark", "% change\n1\n2", "% change / 1 / 2"],
  ["commented names with spaces", "# a, b\n1,2\n3,4\n5,6", READ],
  [
    "a comma in a value for new names",
    "k,n\nAl,1\nDoe,Jo,5\nBo,2\nCy,3",
    "k|n / Al|1 / Doe|Jo / Bo|2 / Cy|3",
  ],
  ["joined files with comments", "a,b\n1,2\n\n# part two\na,b\n3,4\n5,6", READ],
  [
    "years after a gap",
    "k,a,b\nx,2001,2020\n\ny,2019,2020\nz,1990,2020",
    "k|a|b / x|2001|2020 / y|2019|2020 / z|1990|2020",
  ],
  ["an empty first name", ";a;b\nx;1;2\ny;3;4", "column1|a|b / x|1|2 / y|3|4"],
  ["letters that are also types", "a,b\nc,d\ns,t\nx,y", "a|b / c|d / s|t / x|y"],
  [
    "short first rows",
    "a,b,c,d\nx\ny\nz,1,2,3\nu,4,5,6\nv,7,8,9",
    "a|b|c|d / x||| / y||| / z|1|2|3 / u|4|5|6 / v|7|8|9",
  ],
  ["groups of rows", "k,c,n\nx,p,1\ny,p,2\n\nz,q,lots\nu,q,4", "k|c|n / x|p|1 / y|p|2 / z|q|lots / u|q|4"],
  ["a repeated header after a gap", "a,b\n1,2\n\na,b\n3,4\n5,6", READ],
  ["padded commas", "a  ,  b\n1  ,  2\n3  ,  4\n5  ,  6", READ],
  ["one column with wide spaces", "code\nAB  x\nCD  y z\nEF  z", "code / AB  x / CD  y z / EF  z"],
  [
    "labels above years",
    "year,n\nold,1\nolder,2\noldest,3\n2001,4\n2002,5\n2003,6",
    "year|n / old|1 / older|2 / oldest|3 / 2001|4 / 2002|5 / 2003|6",
  ],
  [
    "four-digit codes for years",
    "code,by,n\nA1,x,low\nB2,y,low\nC3,z,low\n1001,x,1\n1002,y,2\n1003,z,3",
    "code|by|n / A1|x|low / B2|y|low / C3|z|low / 1001|x|1 / 1002|y|2 / 1003|z|3",
  ],
  [
    "a missing value after a gap",
    "k,c,n\na,X1,1\nb,X2,2\n\nc,X3,NA\nd,44,4\ne,55,5",
    "k|c|n / a|X1|1 / b|X2|2 / c|X3| / d|44|4 / e|55|5",
  ],
  ["rules around a table", `---\n${TABLE}---\n`, READ],
  ["limits in the first row", "a,b\n<1,<2\n3,4\n5,6", "a|b / <1|<2 / 3|4 / 5|6"],
])("does not mistake %s", async (_, text, expected) => {
  expect(outline(await read(text))).toBe(expected);
});

test.each([
  ["as wide", "\nc,d\n7,8\n", "c|d / 7|8"],
  ["wider and longer", `\nc,d,e\n${repeat(9, () => "x,8,9")}`, `c|d|e${" / x|8|9".repeat(9)}`],
  ["with a title and the same names", "\nNext year\na,b\n7,8\n", "a|b / 7|8"],
  ["without a gap", "c,d,e\n7,8,9\n7,8,9\n", "c|d|e / 7|8|9 / 7|8|9"],
  ["of text", "\ncode,meaning,by\nx,lost,Al\ny,late,Bo\n", "code|meaning|by / x|lost|Al / y|late|Bo"],
])("a second table, %s, is left out and offered", async (_, below, second) => {
  const first = await read(TABLE + below);
  expect(outline(first)).toBe(READ);
  const [kept, next, all] = first.report.questions[0].answers;
  expect(outline(await read(TABLE + below, kept.options))).toBe(READ);
  expect(outline(await read(TABLE + below, next.options))).toBe(second);
  expect((await read(TABLE + below, all.options)).rows.length).toBeGreaterThan(3);
});

test("a narrow first table is no list of details", async () => {
  expect(outline(await read("shop,n\nEly,1\nRye,2\n\nclerk,age,pay\nAnn,30,5\nBo,40,6"))).toBe(
    "shop|n / Ely|1 / Rye|2",
  );
});

test.each([
  ["sentences that line up", "text\nHi.  Go on\nOh.  Be it so\nAh.  Do", 3],
  [
    "a statement's summary",
    `Description,,Sum\nStart,,1\nIn,,2\nEnd,,3\n\nDay,Payee,Sum,Left\n${repeat(4, () => "2024-01-31,Al,1,2")}`,
    4,
  ],
])("keeps the rows whole despite %s", async (_, text, count) => {
  expect((await read(text)).rows).toHaveLength(count);
});

test("a second table is found megabytes down", async () => {
  const { rows, types } = await read(
    `a,b\n${"1000,2000\n".repeat(250_000)}\nc,d\n${"3,4\n".repeat(400_000)}`,
  );
  expect([rows.length, types]).toEqual([250_000, ["integer", "integer"]]);
});

test("a given separator or `aligned` overrides what is found", async () => {
  const league = fixture("published/league.txt");
  expect((await read(league, { separator: " " })).rows[0][3]).toBe("Ash");
  expect((await read(league, { separator: " ", aligned: true })).rows[0][3]).toBe("Ash Vale");
});

test("sparse ARFF is refused", async () => {
  await expect(read("@relation r\n@attribute a real\n@data\n{0 1}")).rejects.toThrow("sparse");
});
