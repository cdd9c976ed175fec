import { expect, test } from "vitest";
import { notebookOf, runNotebook, testEngines } from "../testing/notebooks";
import { describeChanges } from "./changes";
import { sameSteps } from "./same-steps";

const { tables } = await testEngines();
const FILES = {
  "old.csv": `id,a,b,kind,y\n${Array.from({ length: 12 }, (_, at) => `${at},${at},${(at * at) % 7},${"pq"[at % 2]},${at + ((at * at) % 7)}`).join("\n")}`,
  "new.csv": "id,a,b,kind\n1,10,1,p\n2,20,2,q",
  "respelt.csv": "id,A,b_,kinds\n1,10,1,p\n2,20,2,r",
  "kinds.csv": "kind,size\np,1\nq,2\nr,3",
};
const DATA = Object.keys(FILES).map((file) => ({ name: file.slice(0, -4), kind: "data", file }));
const MODEL = {
  name: "m",
  kind: "model",
  table: "shaped",
  target: "y",
  features: ["total"],
  model: "linear",
  validation: { kind: "none" },
};
const total = { kind: "derive", name: "total", formula: "a + b" };
const steps = (...list) => ({ name: "shaped", kind: "steps", table: "old", steps: list });

async function run(cells) {
  const results = await runNotebook(notebookOf(cells, FILES));
  const notebook = {
    cells: Object.values(results).map(({ cell }) => cell),
    outputOf: ({ name }) => results[name].output,
  };
  return { results, roadFor: (table) => sameSteps(notebook, results.m.cell, table) };
}

test.each([
  ["a formula", [steps(total)], "new"],
  ["respelt names", [steps(total)], "respelt"],
  [
    "steps that use the target",
    [
      steps(
        { kind: "derive", name: "twice", formula: "y * 2" },
        { kind: "filter", conditions: [{ column: "twice", operator: "between", value: "1", upper: "99" }] },
        total,
        { kind: "choose", mode: "keep", columns: ["total", "y"] },
        { kind: "limit", rows: 9 },
      ),
    ],
    "new",
  ],
  [
    "a query that names the target and joins another file, and then steps",
    [
      {
        name: "wide",
        kind: "sql",
        query: "select old.id, a, b, y from old join kinds using (kind) order by id",
      },
      { ...steps(total), table: "wide" },
    ],
    "new",
  ],
])("new rows take the same road through %s", async (_, shaping, table) => {
  const cells = [...DATA, ...shaping, MODEL];
  const predict = { name: "p", kind: "predict", model: "m", table };
  const first = await run([...cells, predict]);
  expect(first.results.p.error).toContain('"total", which steps or SQL made');
  const road = first.roadFor(table);
  const { results, roadFor } = await run([...cells, ...road.cells, { ...predict, table: road.table }]);
  expect(results.p.error).toBeUndefined();
  expect(await tables.rows("p", 0, 9, ["id", "prediction"])).toEqual([
    [1, expect.closeTo(11)],
    [2, expect.closeTo(22)],
  ]);
  expect([road.table, "shaped", "kinds"].map(roadFor)).toEqual([undefined, undefined, undefined]);
});

test("steps that only choose rows need no repeating", async () => {
  const { roadFor } = await run([...DATA, steps({ kind: "limit", rows: 9 }), { ...MODEL, features: ["a"] }]);
  expect(roadFor("new")).toBeUndefined();
});

test("the changes from one file to the next are named, with their rows", async () => {
  const results = await runNotebook(notebookOf(DATA, FILES));
  expect(await describeChanges(tables, results.old.output.table, results.respelt.output.table)).toEqual([
    'It lacks "y".',
    'The column "a" is now called "A" (2 rows).',
    'The column "b" is now called "b_" (2 rows).',
    'The column "kind" is now called "kinds" (2 rows).',
    '"kinds" has the new value "r" in 1 row, and no longer "q".',
  ]);
});
