import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { testDatabase } from "../testing/database";
import { allRows, testEngine } from "../testing/engine";
import { readingQuery } from "./guard";
import { RESERVED } from "./quote";

const folder = mkdtempSync(path.join(tmpdir(), "modelpad-guard-"));
const file = path.join(folder, "private.csv");
const engine = await testEngine();

beforeAll(async () => {
  writeFileSync(file, "a\n1\n");
  await engine.query("kept", "select 1 as a");
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["drop table kept", /can only read/],
  ["set threads = 2", /can only read/],
  ["load json", /can only read/],
  ["select 1; drop table kept", /one query/],
  ["select 1) ; drop table kept; --", /one query/],
  ["with x as (select 2) insert into kept from x", /one query/],
  ["copy kept to 'FOLDER/out.csv'", /can only read/],
  ["from read_csv('FOLDER/private.csv')", /not available/],
  [`from main."READ_TEXT" /**/ ('FOLDER/private.csv')`, /not available/],
  ["from 'FOLDER/private.csv'", /this notebook's tables/],
  ["from '/modelpad-files/..FOLDER/private.csv'", /this notebook's tables/],
  ["from query('select 1')", /not available/],
  ["from enable_logging()", /not available/],
])("refuses %s", async (sql, message) => {
  const error = await engine.query("result", sql.replace("FOLDER", folder)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(await allRows("kept")).toEqual([[1]]);
  expect(existsSync(path.join(folder, "out.csv"))).toBe(false);
});

test("the database itself refuses files and settings", async () => {
  const db = await testDatabase();
  expect(() => db.run(`from read_text('${file}')`)).toThrow(/Permission/);
  expect(() => db.run("set enable_external_access = true")).toThrow(/locked/);
});

test("semicolons, comments and refused words are fine as data", async () => {
  await engine.query("result", "-- first\nselect ';' as query, 'read_csv(' as b; -- last");
  expect(await allRows("result")).toEqual([[";", "read_csv("]]);
});

test.each([
  ["select * from kep", 'There is no table "kep". Did you mean "kept"?'],
  ["select aa from kept", 'There is no column "aa". Did you mean "a"? Text goes in single quotes.'],
  ["select * from kept where", "The SQL stops too early. Finish its last clause."],
  ["select 'x'::int", "Could not convert string 'x' to INT32."],
])("explains %s", (sql, message) =>
  expect(engine.query("result", sql)).rejects.toThrow(new InputError(message)),
);

test("our reserved words include DuckDB's", async () => {
  const [words] = await engine.select(
    "select keyword_name from duckdb_keywords() where keyword_category in ('reserved', 'type_function')",
  );
  expect(words.levels.length).toBeGreaterThan(70);
  expect(words.levels.filter((word) => !RESERVED.has(word))).toEqual([]);
});

test("all of DuckDB's table functions are refused, apart from five harmless ones", async () => {
  const [names] = await engine.select(
    "select function_name from duckdb_functions() where function_type like 'table%' order by 1",
  );
  const isAllowed = (name) => {
    try {
      return Boolean(readingQuery(`from ${name}()`));
    } catch {
      return false;
    }
  };
  expect(names.levels.filter(isAllowed)).toEqual([
    "generate_series",
    "histogram",
    "range",
    "repeat",
    "unnest",
  ]);
});
