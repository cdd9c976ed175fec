import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { stepInputs, stepSchema } from "../steps/registry";
import { attempt, given, run } from "../steps/testing/run-steps";

// The expected values are worked out by the functions' documented rules.
beforeEach(() =>
  given(
    `(12, 2.5::double, 'ann  lee', '007', date '2024-01-31', timestamp '2024-03-03 18:05:00', 4, 1, 'a'),
     (-7, 3, 'O''Neil', '1,200', date '2020-02-29', timestamp '2021-02-28 00:00:00', 0, 2, 'b'),
     (null, null, null, 'n/a', null, null, 5, 3, null)`,
    `qty, "Unit Price", name, code, born, seen, n, "end", "Distance from home (km)"`,
  ),
);
const derive = (formula) => ({ kind: "derive", name: "out", formula });

test.each([
  ['=IF(qty>10,"big","small")', ["big", "small", "small"]],
  ['IF(qty>10;"big";IF(qty<0;“less”;‘none’))', ["big", "less", "none"]],
  ['IF(qty>0, qty, "")', [12, null, null]],
  ['IF(qty>0, [Unit Price], "n/a")', ["2.5", "n/a", "n/a"]],
  ["IF(name=\"o'neil\", 1, 0) & (name = 'ANN  LEE')", ["0FALSE", "1FALSE", "0"]],
  [
    "ROUNDUP(9007199254740993, 0) & INT(seen)",
    ["90071992547409932024-03-03", "90071992547409932021-02-28", "9007199254740993"],
  ],
  ['IF(name="", 1, 0)', [0, 0, 1]],
  ['IF(name<>"ann  lee", "y", "no")', ["no", "y", "y"]],
  ['IF(qty≠12,"y")', [null, "y", "y"]],
  ['IFS(n=0,"zero",n>4,"many",TRUE,"few")', ["few", "zero", "many"]],
  ['SWITCH(n, 0, "zero", 4, "four", "other")', ["four", "zero", "other"]],
  ["IFERROR(qty/n, 0)", [3, 0, 0]],
  ['IFERROR(LN(n), "none")', ["1.38629436111989", "none", "1.6094379124341"]],
  ["IFERROR(qty/SUM(n)*9, -1)", [12, -7, -1]],
  ["AND(qty>0, OR(n=4, NOT(n=5)))", [true, false, false]],
  ["(qty>0)*(n>1)+1", [2, 1, null]],
  ["ISBLANK(qty)", [false, false, true]],
  ['ISNUMBER(SEARCH("NEIL", name))', [false, true, false]],
  ['name & ": " & Unit Price * 2 & " ""x"""', ['ann  lee: 5 "x"', `O'Neil: 6 "x"`, ':  "x"']],
  ['CONCATENATE(code, "-", seen)', ["007-2024-03-03 18:05:00", "1,200-2021-02-28", "n/a-"]],
  ['TEXTJOIN("/", TRUE, qty, name)', ["12/ann  lee", "-7/O'Neil", ""]],
  ["LEFT(qty) & RIGHT(code, 2) & MID(name, 2, 2)", ["107nn", "-00'N", "/a"]],
  ["LEN(qty)", [2, 2, null]],
  ['IF(LEN(name)=0, "blank", "text")', ["text", "text", "blank"]],
  ["=LEFT(name, LEN(name) - 7)", ["a", null, null]],
  ['n > "4.5"', [false, false, true]],
  ['born >= "2024-01-31 12:00"', [false, false, null]],
  ["ISNUMBER(born)", [true, true, false]],
  ["=CONCAT([Unit Price], n)", ["2.54", "30", "5"]],
  ["=replace(code, '0', 'x') || trim(code, '0')", ["xx77", "1,2xx1,2", "n/an/a"]],
  ["=len([n, qty])", [2, 2, 2]],
  ['LEFT(name, FIND(" ", name) - 1)', ["ann", null, null]],
  ["PROPER(TRIM(name))", ["Ann Lee", "O'Neil", null]],
  ['SUBSTITUTE(REPLACE(code, 1, 1, "#"), "0", "o")', ["#o7", "#,2oo", "#/a"]],
  ['TEXTAFTER(code, ",")', [null, "200", null]],
  ["VALUE(code) + 1", [8, 1201, null]],
  ['TEXT(born, "mmm yyyy")', ["Jan 2024", "Feb 2020", null]],
  ['TEXT(seen, "d/m/yy h:mm AM/PM")', ["3/3/24 6:05 PM", "28/2/21 12:00 AM", null]],
  ['TEXT(qty * 1000.5, "$#,##0.00")', ["$12,006.00", "-$7,003.50", null]],
  [
    'TEXT(n, "000") & TEXT(n / 8, " 0.0%") & TEXT(n * 1000, " #,##0")',
    ["004 50.0% 4,000", "000 0.0% 0", "005 62.5% 5,000"],
  ],
  ['YEAR(born) & "-" & MONTH(born)', ["2024-1", "2020-2", "-"]],
  ['DATEDIF(born, seen, "M")', [1, 11, null]],
  ['DATEDIF(born, "2025-02-28", "y")', [1, 4, null]],
  ["DAYS(seen, born)", [32, 365, null]],
  ["[seen] - DATE(2021, 2, 27) > 1", [true, false, null]],
  ["born + qty", ["2024-02-12", "2020-02-22", null]],
  ["EOMONTH(born, 1)", ["2024-02-29", "2020-03-31", null]],
  ["DATE(2023, 14, n)", ["2024-02-04", "2024-01-31", "2024-02-05"]],
  ["WEEKDAY(seen, 2) * 100 + WEEKNUM(seen)", [710, 710, null]],
  ["TODAY() - born > 300", [true, true, null]],
  ["ROUNDUP(qty / 9, 1)", [1.4, -0.8, null]],
  ["ROUNDUP(1.1 * [@[Unit Price]] / Sales[Unit Price], 2)", [1.1, 1.1, null]],
  ["ROUND(qty * 1,5; 0)", [18, -11, null]],
  ["CEILING(qty, 5) + INT(-0.5)", [14, -6, null]],
  ["SUM(qty, n)", [16, -7, 5]],
  ["MAX(qty, 0) + AVERAGE(n, 2)", [15, 1, 3.5]],
  ["n / SUM(n) * 9", [4, 0, 5]],
  ["LOG(n * 25)", [2, null, Math.log10(125)]],
  ["LOG([n] * 2, 2)", [3, null, Math.log2(10)]],
  ["POWER([n], 2) - 2^3^2 × 1", [-48, -64, -39]],
  ["qty * (1 + 50%)", [18, -10.5, null]],
  ["end - n % 3", [0, 2, 1]],
  ['Distance from home (km) & "!"', ["a!", "b!", "!"]],
  ['case when qty between 0 and 20 and not (n in (1, 2)) then "in" else name end', ["in", "O'Neil", null]],
  [
    "[n] - avg(n) over (order by n rows between 1 preceding and current row) + (select min(n) from t)",
    [2, 0, 0.5],
  ],
])("%s", async (formula, expected) => {
  const { last } = await run(derive(formula));
  expect(last).toEqual(
    expected.map((value) => (typeof value === "number" ? expect.closeTo(value, 12) : value)),
  );
});

describe("a formula that runs as SQL keeps its meaning, and offers the spreadsheet's", () => {
  test.each([
    ["WEEKDAY(seen)", [0, 0, null], [1, 1, null]],
    ["LOG(4, 2)", [0.5, 0.5, 0.5], [2, 2, 2]],
    ["MOD(qty, 5)", [2, -2, null], [2, 3, null]],
    ["qty & n", [4, 0, null], ["124", "-70", "5"]],
    ["n * 50% + 3", [2, 0, 1], [5, 3, 5.5]],
    ["LEN([code])", [1, 1, 1], [3, 5, 3]],
    ["TRIM(name)", ["ann  lee", "O'Neil", null], ["ann lee", "O'Neil", null]],
    ["seen::date::timestamp - born", ["32 days", "365 days", null], [32, 365, null]],
  ])("%s", async (formula, asSql, asSheet) => {
    const { last, notes, offers } = await run(derive(formula));
    expect([last, notes]).toEqual([asSql, expect.stringContaining("read as SQL")]);
    expect(await run(offers[0].step)).toMatchObject({ last: asSheet, notes: "" });
    expect((await run(derive(`=${formula}`))).last).toEqual(asSheet);
  });

  test.each(['upper("name")', "MOD(n, 3)", "n % 3", "LOG(100)"])("%s has nothing to add", async (formula) => {
    expect(await run(derive(formula))).toMatchObject({ notes: "", offers: [] });
  });
});

test.each([
  ["qyt * 2", 'no column "qyt"', ["qty * 2"]],
  ["Unit Prise * 2", 'no column "Unit Prise". Did you mean "Unit Price"?', ["[Unit Price] * 2"]],
  ["[Unit Prize] * 2", 'no column "Unit Prize"', ["[Unit Price] * 2"]],
  ["UnitPrice * 2", "Did you mean", ["[Unit Price] * 2"]],
  ["IF(name = Kim, 1, 0)", 'no column "Kim"', ["IF(name = 'Kim', 1, 0)"]],
  ['UPPER("nmae")', "may be text, or the column", ["UPPER(name)", "UPPER('nmae')"]],
  [
    'IF(n > 0, "Born", "not")',
    "may be text, or the column",
    ['IF(n > 0, born, "not")', `IF(n > 0, 'Born', "not")`],
  ],
  ["CONCATINATE(name, code)", "Did you mean CONCATENATE?", ["CONCATENATE(name, code)"]],
  ["NETWORKDAYS(born, seen)", "no function NETWORKDAYS", []],
  ["code > 5", '"code" holds text', ["VALUE(code) > 5"]],
  ["code = 7", '"code" holds text', ["VALUE(code) = 7", 'code = "7"']],
  ["code * 2", '"code" holds text', ["VALUE(code) * 2"]],
  ['qty = "many"', '"many" is text', []],
  ["name + code", "joined with &", ["name & code"]],
  ['born > "31/1/2021"', "year, month and day", ['born > "2021-01-31"']],
  ["born > 2020", "holds dates", ["YEAR(born) > 2020"]],
  ["YEAR(code)", "holds no dates", []],
  ["=A2*$B2", "names columns, not cells", ["=qty*[Unit Price]"]],
  ["SUM(A2:B2) / SUM(G:G)", "names columns, not cells", ["SUM(qty, [Unit Price]) / SUM(n)"]],
  ["A3-A2", "Lag step", []],
  ["SUM(B$2:B2)", "running total", []],
  ["SUM(qty:[Unit Price])", "no ranges", ["SUM(qty, [Unit Price])"]],
  ["SUM(T[@[qty]:[n]])", "no ranges", []],
  ["=SUM(qty*n)*2", "adds up all rows", ["=(qty*n)*2", "=SUM(qty*n) OVER ()*2"]],
  ["MAX(n - AVERAGE(n))", "cannot hold another", []],
  ["ROUND(ABS(qty", "never closed", ["ROUND(ABS(qty))"]],
  ['IF(n > 0, "a", "b)', "never closed", ['IF(n > 0, "a", "b")']],
  ["MID(name, 2)", "MID is written MID(text, start, characters)", []],
  ['TEXT(born, "Q")', "does not know the format", []],
  ["=", "not finished", []],
  ["qty * 1,000", "without commas", ["qty * 1000"]],
  ["qty * 1,5", "without commas", ["qty * 1.5"]],
  ["qty * $5", "without its $", ["qty * 5"]],
  ["born > 2021-01-01", "goes in quotes", ['born > "2021-01-01"']],
  ["1 < qty < 5", "two sides", []],
  ['DATEDIFF(born, seen, "d")', "one F", ['DATEDIF(born, seen, "d")']],
  ["qty +", "not finished", []],
  ["2 qty", "cannot be read at qty", []],
  ["weekday(born) + ln(n)", "fails on some values", [expect.stringContaining("dayofweek")]],
])("%s is explained", async (formula, message, corrections) => {
  const { failure } = await attempt(derive(formula));
  expect(failure.message).toContain(message);
  expect((failure.offers ?? []).map((offer) => offer.formula)).toEqual(corrections);
  for (const { step } of failure.offers ?? []) await run(step);
});

test("NaN is blank, as the grid shows it", async () => {
  await given("('nan'::double), (2)", "x");
  expect((await run(derive("IF(ISBLANK(x), 0, x / SUM(x))"))).last).toEqual([0, 1]);
});

test("VLOOKUP leads to a join", async () => {
  const { failure } = await attempt(derive("=VLOOKUP(A2, Sheet2!A:C, 3, FALSE)"));
  expect(failure.offers).toEqual([{ label: "Make this a Join step", step: { kind: "join" } }]);
});

test("an update works its formula out on the chosen rows only, and is corrected in place", async () => {
  const update = (formula) => ({
    kind: "update",
    conditions: [{ column: "n", value: 4 }],
    set: [{ column: "name" }, { column: "n", to: "formula", formula }],
  });
  expect((await run(update("code::integer"))).rows.map((row) => row[6])).toEqual([7, 0, 5]);
  const { failure } = await attempt(update("code * 2"));
  expect((await run(failure.offers[0].step)).rows.map((row) => row[6])).toEqual([14, 0, 5]);
});

test("a name with 'from' in it names no table", () => {
  expect(stepInputs([stepSchema.parse(derive("[Distance from home] * 2"))])).toEqual([]);
});

test("any jumble gives a result or a message", async () => {
  const piece = fc.constantFrom(
    ..."IF( SUM( TEXT( ( ) ) , ; & % - = [ ] \" ' “ qty name born 1 A1 : and .".split(" "),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 7 }), async (pieces) => {
      const { failure } = await attempt(derive(pieces.join(" ")));
      expect(failure?.message ?? "").not.toMatch(/Error|undefined|VARCHAR|The SQL/);
    }),
    { numRuns: Number(process.env.MODELPAD_RUNS ?? 40), seed: 1, endOnFailure: true },
  );
});
