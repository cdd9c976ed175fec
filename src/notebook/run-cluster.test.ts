import { expect, test } from "vitest";
import { Session } from "./session";
import { notebookOf, testEngines } from "./testing/notebooks";

async function run(csv, fields = {}, ...later) {
  const cells = [
    { name: "t", kind: "data", file: "t.csv" },
    { name: "c", kind: "cluster", table: "t", ...fields },
    ...later,
  ];
  const notebook = notebookOf(cells, { "t.csv": csv });
  const engines = await testEngines();
  const session = new Session(engines);
  await session.update(notebook);
  const [, state, ...others] = notebook.cells.map(({ id }) => session.states.get(id));
  const values = async (table, column) => (await engines.tables.rows(table, 0, 1000, [column])).flat();
  return { ...state, others, values };
}

const lines = (head, count, line) =>
  [head, ...Array.from({ length: count }, (_, row) => line(row))].join("\n");
const CUSTOMERS = lines("account,name,shop_id,country,cluster,joined,spend", 40, (row) =>
  [
    1001 + row,
    `n${row}`,
    row % 7,
    "NZ",
    row % 2,
    `202${row < 30 ? 0 : 4}-01-1${row % 5}`,
    row === 3 ? "" : (row < 30 ? 10 : 90) + (row % 4),
  ].join(),
);
const EXPECTED = Array.from({ length: 40 }, (_, row) => (row < 30 ? 1 : 2));

test("a table alone yields its rows with a cluster, its other tables, and models for a predict cell", async () => {
  const { table, output, others, values } = await run(
    CUSTOMERS,
    {},
    { name: "p", kind: "predict", model: "c", table: "t" },
    { name: "q", kind: "predict", model: "c.pca", table: "t" },
  );
  expect(table.columns.map(({ name }) => name).join()).toBe(
    "account,name,shop_id,country,cluster_2,joined,spend,cluster",
  );
  expect(output.clusterPlan.features.map(({ name }) => name)).toEqual(["joined", "spend"]);
  expect(output.notes).toEqual([`The table's own "cluster" is now called "cluster_2".`]);
  expect(output.parts.map(({ name }) => name.slice(2)).join()).toBe(
    "rows,unusual,summary,profile,silhouettes,variance,loadings",
  );
  expect(others.map(({ message }) => message)).toEqual([undefined, undefined]);
  expect(await values("c", "cluster")).toEqual(EXPECTED);
  expect(await values("p", "prediction")).toEqual(EXPECTED);
  expect(await values("q", "prediction_PC2")).toEqual(
    (await values("c.rows", "PC2")).map((each) => expect.closeTo(each, 9)),
  );
  expect((await values("c.summary", "description"))[1]).toMatch(/very late joined/);
});

test("a hierarchy has its tree as a table, and cannot predict", async () => {
  const { others, values } = await run(
    CUSTOMERS,
    { method: "hierarchical" },
    { name: "p", kind: "predict", model: "c", table: "t" },
  );
  expect(await values("c", "cluster")).toEqual(EXPECTED);
  expect((await values("c.tree", "rows")).at(-1)).toBe(40);
  expect(others[0].message).toContain("Only k-means can place new rows");
});

test.each(["kmeans", "hierarchical"])("%s copes with awkward tables", async (method) => {
  for (const [csv, expected] of [
    ["a,b\n1,x", [1]],
    ["a,b\n1,x\n1,x\n1,x", [1, 1, 1]],
    ["a,b\n1,5\n1,\n1,5", [1, 1, 1]],
    ["a,b\n1.5,x\n2.5,y", [1, 2]],
    ["colour,size\nred,s\nblue,l\nred,s\nblue,l\nred,s", [1, 2, 1, 2, 1]],
  ]) {
    const { message, values } = await run(csv, { method, map: "umap" });
    expect(message, csv).toBeUndefined();
    expect(await values("c", "cluster"), csv).toEqual(expected);
  }
});

test("free text is used when there is nothing else", async () => {
  const csv = lines(
    "note",
    30,
    (row) => `${row % 3 ? "the parcel came late again" : "lovely soft warm blanket"} w${row}`,
  );
  const { values } = await run(csv);
  expect((await values("c", "cluster")).slice(0, 4)).toEqual([2, 1, 1, 2]);
  expect((await values("c.summary", "description"))[1]).toMatch(/“(lovely|soft|warm|blanket).*” in note/);
});

test("what cannot be clustered is explained", async () => {
  expect((await run(lines("id,name", 40, (row) => `${row},n${row}`))).message).toContain(
    '"id" looks like an id',
  );
  expect((await run(CUSTOMERS, { features: ["age"] })).message).toContain('no column "age"');
  expect((await run("a,b\n1.5,2\n1.5,2\n4,7", { clusters: 5 })).output.notes).toEqual([
    "The rows differ enough for only 2 clusters.",
  ]);
});
