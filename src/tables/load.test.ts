import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createTableEngine } from "./engine";
import { testDatabase } from "./testing/database";
import { allRows, testEngine } from "./testing/engine";

const fixture = (name) => readFileSync(new URL(`read/fixtures/${name}`, import.meta.url));

async function load(content, options?) {
  const { table, report } = await (await testEngine()).load("file", new Blob([content]), "file.csv", options);
  return { columns: table.columns, rows: await allRows("file"), notes: report.notes.join("\n") };
}

test.each(Object.entries(JSON.parse(String(fixture("expected.json")))))("%s", async (name, expected) => {
  const { columns, rows, notes } = await load(fixture(name));
  if (expected.columns) expect(columns).toEqual(expected.columns);
  if (expected.rows) expect(rows).toEqual(expected.rows);
  if (expected.noteMentions) expect(notes.toLowerCase()).toContain(expected.noteMentions);
});

test("every type reaches the database, missing values included", async () => {
  const { columns, rows } = await load(
    "i,I,b,t,d,2\n-9223372036854775808,0.1,TRUE,é,1969-12-31,1950-01-02 03:04:05.25\n,,,x,,\n-7,1e3,false,,9999-12-31,9999-12-31 23:59:59\n",
  );
  expect(columns.map(({ name, type }) => `${name} ${type}`).join()).toBe(
    "i integer,I_2 number,b boolean,t text,d date,2 timestamp",
  );
  expect(rows).toEqual([
    ["-9223372036854775808", 0.1, true, "é", "1969-12-31", "1950-01-02T03:04:05.250"],
    [null, null, null, "x", null, null],
    [-7, 1000, false, null, "9999-12-31", "9999-12-31T23:59:59"],
  ]);
});

const long = `n,text\n${Array.from({ length: 200_000 }, (_, n) => `${n},"row, ${n}"\n`).join("")}`;

test("a file of several chunks keeps its order", async () => {
  const { rows } = await load(long);
  expect(rows).toHaveLength(200_000);
  expect(rows.findIndex(([n, text], at) => n !== at || text !== `row, ${at}`)).toBe(-1);
});

test("a type that changes in the last row starts the table over", async () => {
  const { table } = await (await testEngine()).load("file", new Blob([long, "007,last\n"]), "file.csv");
  expect(table).toMatchObject({ rowCount: 200_001, columns: [{ type: "text" }, { type: "text" }] });
});

test("a cancelled load leaves the old table and nothing else", async () => {
  await load("a,b\n1,2\n");
  const db = await testDatabase();
  const stop = new AbortController();
  const control = { signal: stop.signal, onProgress: (share) => share > 0.5 && stop.abort() };
  await expect(createTableEngine(db).load("file", new Blob([long]), "long.csv", {}, control)).rejects.toThrow(
    /abort/,
  );
  expect(await allRows("file")).toEqual([[1, 2]]);
  expect(db.count("select count(*) from duckdb_tables()")).toBe(1);
});

const data = process.env.MODELPAD_DATA;

describe.skipIf(!data)("public CSV suites (set MODELPAD_DATA to run)", () => {
  const cases = (suite) =>
    (data ? readdirSync(`${data}/csv/${suite}`) : [])
      .filter((name) => name.endsWith(".json"))
      .map((name) => `${data}/csv/${suite}/${name.slice(0, -5)}`);

  async function recordsAsText(path) {
    const content = readFileSync(`${path}.csv`);
    const names = (await load(content)).columns.map(({ name }) => name);
    const { rows } = await load(content, { types: Object.fromEntries(names.map((name) => [name, "text"])) });
    return rows.map((row) => Object.fromEntries(row.map((value, at) => [names[at], value ?? undefined])));
  }

  test("csv-spectrum", async () => {
    expect(cases("spectrum")).not.toHaveLength(0);
    for (const path of cases("spectrum")) {
      expect(await recordsAsText(path), path).toEqual(JSON.parse(readFileSync(`${path}.json`, "utf8")));
    }
  });

  test("W3C CSV on the Web", async () => {
    for (const path of cases("w3c")) {
      const { tables } = JSON.parse(readFileSync(`${path}.json`, "utf8"));
      expect(await recordsAsText(path), path).toEqual(tables[0].row.map(({ describes }) => describes[0]));
    }
    expect((await load(readFileSync(`${data}/csv/w3c/test091.csv`))).notes).toContain("lines 3 and 4");
  });
});
