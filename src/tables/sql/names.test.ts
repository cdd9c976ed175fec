import fc from "fast-check";
import { expect, test } from "vitest";
import { queryInputs, renameInQuery } from "./names";
import { plainIdentifier } from "./quote";

test.each([
  ["select * from cars", ["cars"]],
  ['from "my cars" c, makers as m join net.history h on a = b, more', ["my cars", "makers", "net", "more"]],
  ["select a, b from t group by a, b order by a, b", ["t"]],
  ["select 'from a', $$from b$$, e'\\' from c' /* /* */ from d */ from t -- from e", ["t"]],
  ["select extract(year from day), a is distinct from b, trim(both 'x' from c) from t", ["t"]],
  ["select distinct from_year from t", ["t"]],
  ["with a as (from t), b(x) as (from a) select * from b join u using (x, y)", ["t", "u"]],
  ["with cars as (select * from cars) select * from cars", ["cars"]],
  ["with recursive r as (select 1 union select * from r) from r", []],
  ["select * from (with x as (select 1) from x), x", ["x"]],
  ["select (select max(x) from u) from (a join b on true) where y in (from v)", ["u", "a", "b", "v"]],
  ["select * from range(3), unnest([a, b]), (values (1), (2)) v(x)", []],
  ["from t select a, b", ["t"]],
  ["summarize t", ["t"]],
  ["pivot t on a in (1, 2) using sum(b), max(c)", ["t"]],
  ["from c: cars", ["cars"]],
  ["select * from", []],
])("inputs of %s", (sql, inputs) => expect(queryInputs(sql)).toEqual(inputs));

test.each([
  [
    "select cars.mpg, cars, 'cars' from cars -- cars",
    `select "my autos".mpg, cars, 'cars' from "my autos" -- cars`,
  ],
  ["select CARS.* from Cars where x", `select "my autos".* from "my autos" where x`],
  ["select cars.mpg from cars as cars", `select cars.mpg from "my autos" as cars`],
  ["select cars.mpg from other cars", "select cars.mpg from other cars"],
  ["select * from cars.history", `select * from "my autos".history`],
  [
    "with cars as (from cars) select cars.mpg from cars",
    `with cars as (from "my autos") select cars.mpg from cars`,
  ],
  [
    "select cars.a from cars union select cars.a from t cars",
    `select "my autos".a from "my autos" union select cars.a from t cars`,
  ],
])("renaming in %s", (sql, renamed) => {
  expect(renameInQuery(sql, (cell) => (cell.toLowerCase() === "cars" ? "my autos" : cell))).toBe(renamed);
});

test("any name is found again after renaming", () => {
  const names = fc.oneof(
    fc.string({ minLength: 1, unit: "grapheme" }),
    fc.constantFrom("order", "e", "values", "recursive", "except"),
  );
  fc.assert(
    fc.property(names, (name) => {
      const sql = renameInQuery("select t.x from t", () => name);
      expect(sql).toBe(`select ${plainIdentifier(name)}.x from ${plainIdentifier(name)}`);
      expect(queryInputs(sql)).toEqual([name]);
    }),
    { seed: 1 },
  );
});
