import fc from "fast-check";
import { expect, test } from "vitest";
import { allRows, testEngine } from "../testing/engine";
import { checkKeys } from "./check";
import { suggestKeys } from "./suggest";

const part = fc.constantFrom(null, 0, 1, 2);
const pairs = fc.array(fc.tuple(part, part), { minLength: 1, maxLength: 8 });
const values = (rows) => `from (values ${rows.map(([a, b]) => `(${a}::int, ${b}::int)`)}) v(a, b)`;

test("violating rows match plain loops, with missing and repeated values", async () => {
  const engine = await testEngine();
  const columns = ["a", "b"];
  const property = fc.asyncProperty(pairs, pairs, async (here, there) => {
    const tables = [await engine.query("here", values(here)), await engine.query("there", values(there))];
    const { parts } = await checkKeys(engine, "keys", tables, [
      { kind: "primary", table: "here", columns },
      { kind: "unique", table: "here", columns },
      { kind: "foreign", table: "here", columns, to: "there", toColumns: columns },
    ]);
    const whole = (row) => !row.includes(null);
    const times = (row, rows) => rows.filter((other) => `${other}` === `${row}`).length;
    expect(await Promise.all(parts.map(({ name }) => allRows(name)))).toEqual([
      here.filter((row) => !whole(row) || times(row, here) > 1),
      here.filter((row) => whole(row) && times(row, here) > 1),
      here.filter((row) => whole(row) && times(row, there) === 0),
    ]);
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test("a link table gets a composite key and a link, and chance inclusion none", async () => {
  const engine = await testEngine();
  const tables = [
    await engine.query("films", "select range as id from range(5)"),
    await engine.query("roles", "from (values (1, 1), (1, 2), (2, 1)) v(film_id, seat)"),
  ];
  expect((await suggestKeys(engine, tables, [])).map(({ key }) => key)).toEqual([
    { kind: "primary", table: "films", columns: ["id"] },
    { kind: "primary", table: "roles", columns: ["film_id", "seat"] },
    { kind: "foreign", table: "roles", columns: ["film_id"], to: "films", toColumns: ["id"] },
  ]);
});

test("a one-to-one link table is not taken for the table that others refer to", async () => {
  const engine = await testEngine();
  const tables = [
    await engine.query("movie_director", "from (values ('m1', 'd1'), ('m2', 'd1')) v(movie, director)"),
    await engine.query("movies", "from (values ('m1'), ('m2')) v(movie)"),
    await engine.query("movie_actor", "from (values ('m1', 'a1'), ('m1', 'a2')) v(movie, actor)"),
  ];
  const keys = (await suggestKeys(engine, tables, [])).map(({ key }) => key);
  expect(keys.filter(({ to }) => to).map(({ table, to }) => [table, to])).toEqual([
    ["movie_director", "movies"],
    ["movie_actor", "movies"],
  ]);
  expect(await suggestKeys(engine, tables, keys)).toEqual([]);
});
