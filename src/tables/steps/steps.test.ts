import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { numberColumn, textColumn } from "../../runtime/column";
import { allRows, testEngine } from "../testing/engine";
import { renameInSteps, stepInputs, STEPS, stepSchema } from "./registry";

const engine = await testEngine();
const parse = (steps) => steps.map((step) => stepSchema.parse(step));

/** Runs steps, and checks that the SQL they show gives the same table. */
async function run(source, ...steps) {
  const result = await engine.steps("out", source, parse(steps));
  if (result.failure) return result;
  const rows = await allRows("out");
  expect(await engine.query("again", result.sql)).toEqual({ ...result.table, name: "again" });
  expect(await allRows("again")).toEqual(rows);
  return {
    ...result,
    rows,
    names: result.table.columns.map(({ name }) => name),
    first: rows.map((row) => row[0]),
  };
}

beforeAll(async () => {
  await engine.query(
    "pets",
    `from (values (1, 'cat', 4.0, date '2020-01-01'), (2, 'dog', null, date '2021-06-01'), (3, null, 4.0, null),
      (4, 'cat', 2.5, date '2022-01-01'), (5, 'O''Dog', 9.0, null)) v(id, kind, "weight kg", born)`,
  );
  await engine.query("order", "from (values ('cat', 10), ('cow', 20), ('cat', 30), (null, 40)) v(kind, id)");
});

test.each(Object.keys(STEPS))("a new %s step has help, and lets a small table through", async (kind) => {
  expect(STEPS[kind].schema.meta()).toEqual({ title: expect.any(String), description: expect.any(String) });
  expect((await run("pets", { kind })).rows).toEqual(await allRows("pets"));
});

test.each([
  ["kind", "=", "O'Dog", [5]],
  ["kind", "!=", "cat", [2, 3, 5]],
  ["kind", "contains", "DOG", [2, 5]],
  ["kind", "starts", "%", []],
  ["kind", "missing", "", [3]],
  ["weight kg", ">=", 4, [1, 3, 5]],
  ["weight kg", ">", "-1", [1, 3, 4, 5]],
  ["born", "<", "2021-06-01", [1]],
])("filter: %s %s %s", async (column, operator, value, ids) => {
  expect((await run("pets", { kind: "filter", conditions: [{ column, operator, value }] })).first).toEqual(
    ids,
  );
});

test("a chain counts rows after each step", async () => {
  const { stages, rows, names } = await run(
    "pets",
    {
      kind: "filter",
      match: "any",
      conditions: [
        { column: "id", operator: ">", value: 2 },
        { column: "id", value: 1 },
      ],
    },
    { kind: "derive", name: "note", formula: `'a\nb' || "weight kg" * 2 -- doubled` },
    { kind: "sort" },
    {
      kind: "rename",
      names: [
        { column: "id", to: "kind" },
        { column: "kind", to: "id" },
      ],
    },
    { kind: "choose", columns: ["note", "kind"] },
    { kind: "limit", rows: 2, skip: 1 },
  );
  expect(stages.map(({ rowCount }) => rowCount)).toEqual([4, 4, 4, 4, 4, 2]);
  expect(stages[2].notes[0]).toMatch(/changes nothing/);
  expect(names).toEqual(["note", "kind"]);
  expect(rows).toEqual([
    ["a\nb8.0", 3],
    ["a\nb5.0", 4],
  ]);
});

test("the SQL of a chain of row, set and join steps gives the same table", async () => {
  const { stages } = await run(
    "pets",
    { kind: "sample", by: "percent", percent: 100 },
    { kind: "union", table: "pets", keep: "distinct" },
    { kind: "intersect", table: "pets" },
    { kind: "pick", rows: "4, 1-2" },
    { kind: "nearest", table: "order", column: "id", other: "id" },
    { kind: "join", table: ".", on: [{ column: "id", other: "id" }] },
    { kind: "similar", table: ".", columns: ["id"], within: 2 },
  );
  expect(stages.map(({ rowCount }) => rowCount)).toEqual([5, 5, 5, 3, 3, 3, 2]);
});

test("derive keeps the row order under a window, and can replace a column", async () => {
  const { first } = await run("pets", {
    kind: "derive",
    name: "id",
    formula: "id * 10 + count(*) over (partition by kind)",
  });
  expect(first).toEqual([12, 21, 31, 42, 51]);
});

test("join tells clashing names apart and reports what did not match", async () => {
  const { names, stages } = await run("pets", {
    kind: "join",
    table: "order",
    on: [{ column: "kind", other: "kind" }],
  });
  expect(names).toEqual(["id", "kind", "weight kg", "born", "id_order"]);
  expect(stages[0].notes).toEqual([
    "3 rows found no match in order.",
    "2 rows of order matched nothing here.",
    expect.stringMatching(/repeated/),
    'Renamed to avoid a clash: "id_order".',
  ]);
});

test("a join that would explode is refused before it runs", async () => {
  await engine.query("ones", "select 1 as k from range(10000)");
  const { failure } = await run("ones", { kind: "join", table: "ones", on: [{ column: "k", other: "k" }] });
  expect(failure.message).toMatch(/100,000,000 rows.*Go ahead anyway/);
});

test.each([
  [{ kind: "sort", by: [{ column: "gone" }] }, /no column "gone"/],
  [{ kind: "filter", conditions: [{ column: "id", value: "1 or true" }] }, /holds whole numbers/],
  [{ kind: "group", aggregates: [{ function: "mean", column: "kind" }] }, /does not fit/],
  [{ kind: "rename", names: [{ column: "id", to: "KIND" }] }, /Two columns/],
  [{ kind: "join", table: "order", on: [{ column: "id", other: "kind" }] }, /one type/],
  [{ kind: "derive", name: "x", formula: "1) from pets; drop table pets; --" }, /closes nothing/],
  [{ kind: "derive", name: "x", formula: "'open" }, /never closed/],
  [{ kind: "derive", name: "x", formula: "(from read_text('x'))" }, /not available/],
  [{ kind: "derive", name: "x", formula: "id - mode(id)" }, /over \(\)/],
  [{ kind: "derive", name: "x", formula: "kind::integer" }, /needs a number where it meets the text "cat"/],
])("a failing step is named, and leaves no table: %j", async (step, message) => {
  const { failure, stages, table } = await run("pets", { kind: "limit", rows: 3 }, step, { kind: "limit" });
  expect(failure).toMatchObject({ step: 1, message: expect.stringMatching(message) });
  expect([stages.length, table.rowCount]).toEqual([1, 3]);
  await expect(allRows("out")).rejects.toThrow(/no table/);
});

test("tables that steps use are listed and renamed", () => {
  const steps = parse([
    { kind: "join", table: "net.history" },
    { kind: "derive", formula: "(select max(x) from b)" },
    { kind: "join" },
  ]);
  expect(stepInputs(steps)).toEqual(["net.history", "b"]);
  expect(stepInputs(renameInSteps(steps, (cell) => `${cell} 2`))).toEqual(["net 2.history", "b 2"]);
});

describe("against plain loops, with missing and repeated values", () => {
  const table = fc.array(
    fc.tuple(fc.constantFrom("a", "b", "c", null), fc.option(fc.integer({ min: 0, max: 3 }))),
  );
  const store = (name, rows) =>
    engine.store(name, [
      textColumn(
        "k",
        rows.map(([k]) => k),
      ),
      numberColumn(
        "v",
        rows.map(([, v]) => v ?? NaN),
      ),
    ]);
  const check = (property) => fc.assert(property, { seed: 1, numRuns: 20 });

  test("sort is stable, with missing values last", () =>
    check(
      fc.asyncProperty(table, async (rows) => {
        await store("a", rows);
        const sorted = await run("a", { kind: "sort", by: [{ column: "v", direction: "desc" }] });
        expect(sorted.rows).toEqual(rows.toSorted((x, y) => (y[1] ?? -1) - (x[1] ?? -1)));
      }),
    ));

  test("group", () =>
    check(
      fc.asyncProperty(table, async (rows) => {
        await store("a", rows);
        const aggregates = ["rows", "count", "distinct", "sum", "max"].map((each) => ({
          function: each,
          column: "v",
        }));
        const expected = ["a", "b", "c", null].flatMap((key) => {
          const members = rows.filter(([k]) => k === key);
          const values = members.map(([, v]) => v).filter((v) => v !== null);
          const totals = values.length ? [values.reduce((x, y) => x + y), Math.max(...values)] : [null, null];
          return members.length
            ? [[key, members.length, values.length, new Set(values).size, ...totals]]
            : [];
        });
        expect((await run("a", { kind: "group", by: ["k"], aggregates })).rows).toEqual(expected);
      }),
    ));

  test.each(["inner", "left", "right", "full"])("%s join", (keep) =>
    check(
      fc.asyncProperty(table, table, async (left, right) => {
        await store("a", left);
        await store("b", right);
        const matching = (rows, key) => rows.filter(([k]) => k !== null && k === key);
        const expected = left.flatMap((row) => {
          const found = matching(right, row[0]).map(([, v]) => [...row, v]);
          return found.length || keep === "inner" || keep === "right" ? found : [[...row, null]];
        });
        if (keep === "right" || keep === "full") {
          expected.push(...right.filter(([k]) => !matching(left, k).length).map(([k, v]) => [k, null, v]));
        }
        expect(
          (await run("a", { kind: "join", table: "b", keep, on: [{ column: "k", other: "k" }] })).rows,
        ).toEqual(expected);
      }),
    ),
  );
});
