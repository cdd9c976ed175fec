import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csvOf, notebookOf, runNotebook } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { applyToGraph } from "../../runtime/graph/apply";
import { idsOf } from "../../runtime/graph/predict";
import { planGnn } from "./plan";
import { predictOnGraph } from "./predict";
import { communities, graphOf, reversed, trainOnGraph } from "./testing/graphs";

const folder = new URL("fixtures/linked-tables/", import.meta.url);
const files = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
);

/** The report of one of the notebook's three nets, with more fields for its keys or itself. */
async function reportOf(name, { keys = {}, net = {} } = {}) {
  const more = { [`${name}_k`]: keys, [name]: net };
  const cells = JSON.parse(files["notebook.json"]).cells.filter(
    (cell) => cell.kind === "data" || cell.name.startsWith(name),
  );
  const results = await runNotebook(
    notebookOf(
      cells.map((cell) => ({ ...cell, ...more[cell.name] })),
      files,
    ),
  );
  expect(results[name].error).toBeUndefined();
  return results[name].trained.report;
}

test("a target that only later orders tell cannot be learnt once times are declared", async () => {
  const { metrics, warnings } = await reportOf("leak", {
    keys: { times: { c: "as_of", o1: "day" } },
    net: { validation: { fraction: 0.6 } },
  });
  expect(Math.abs(metrics.auc - 0.5)).toBeLessThan(0.12);
  expect(warnings).toEqual([]);
});

test("if the target's table has no time while others have, the report warns", async () => {
  const { metrics, warnings } = await reportOf("leak", { keys: { times: { o1: "day" } } });
  expect(metrics.auc).toBeGreaterThan(0.9);
  expect(warnings).toContainEqual(expect.stringContaining('"c" has no time, though other tables have'));
});

test.each(["edge_attr", "counting"])("the suggested net solves %s", async (name) => {
  expect((await reportOf(name)).metrics.auc).toBeGreaterThan(0.95);
});

test("a link table's column is listed as a feature only if a layer reads it", async () => {
  const featuresWith = async (kind) =>
    (await reportOf("edge_attr", { net: { params: { layers: [{ kind }], epochs: 1, withoutEdges: false } } }))
      .features;
  expect(await featuresWith("sage")).not.toContain("amount");
  expect(await featuresWith("summary")).toContain("amount");
});

const random = new Random(4);
const [harsh, liked] = [40, 25].map((length) => Array.from({ length }, () => random.normal()));
const ratings = Array.from({ length: 600 }, (_, at) => {
  const [user, film] = [random.below(40), random.below(25)];
  const stars = Number((3 - harsh[user] + liked[film] + 0.3 * random.normal()).toFixed(2));
  return {
    user,
    film,
    stars,
    noise: Number(random.normal().toFixed(2)),
    split: ["train", "train", "train", "val", "test"][at % 5],
  };
});

async function rate(rows, target, params = {}) {
  const cells = [
    { name: "ratings", kind: "data", file: "r.csv" },
    {
      name: "g",
      kind: "graph",
      source: {
        kind: "tables",
        edges: [{ table: "ratings", relation: "rated", sourceType: "user", targetType: "film" }],
        undirected: true,
      },
    },
    {
      name: "net",
      kind: "gnn",
      graph: "g",
      target,
      features: [],
      validation: { kind: "column" },
      params: { withoutEdges: false, epochs: 12, ...params },
    },
  ];
  const { g, net } = await runNotebook(notebookOf(cells, { "r.csv": csvOf(rows) }));
  expect(net.error).toBeUndefined();
  return { graph: g.output.graph, ...net.trained };
}

test("predicts an edge's attribute, in the page as in the runtime, without seeing the edge's own", async () => {
  const { graph, model, report } = await rate(ratings, "stars");
  expect(report).toMatchObject({ level: "edge", rows: { train: 360, validation: 120, test: 120 } });
  expect(report.metrics.r2).toBeGreaterThan(0.75);

  const { columns } = await predictOnGraph(model, graph, async (learnt) => applyToGraph(model, learnt));
  expect(columns.map((column) => [column.name, idsOf(column)[7]])).toEqual([
    ["source", ratings[7].user],
    ["target", ratings[7].film],
    ["prediction", expect.any(Number)],
  ]);
  const predict = (rows) =>
    loadModel(JSON.stringify(model))
      .predictGraph({
        nodes: { user: harsh.map(() => ({})), film: liked.map(() => ({})) },
        edges: { rated: rows.map(({ user, film, stars }) => ({ source: user, target: film, stars })) },
      })
      .map(({ prediction }) => prediction);
  const predictions = predict(ratings);
  expect(predictions).toEqual(idsOf(columns[2]));
  const altered = predict(ratings.with(599, { ...ratings[599], stars: 50 }));
  expect(altered[599]).toBe(predictions[599]);
  expect(altered).not.toEqual(predictions);
});

test("held-out edges' values change nothing fitted, and noise cannot be learnt", async () => {
  const { model, report } = await rate(ratings, "noise", { epochs: 3 });
  expect(report.metrics.r2).toBeLessThan(0.05);
  const altered = ratings.map((row) => (row.split === "test" ? { ...row, noise: 9.5 } : row));
  expect((await rate(altered, "noise", { epochs: 3 })).model.predictor).toEqual(model.predictor);
});

test("an undirected edge is one row, so that its way back cannot be learnt for the test", () => {
  const { nodes, edges } = communities();
  const valued = edges
    .filter(({ source, target }) => source !== target)
    .map((edge, at) => ({ ...edge, length: at / 2 }));
  const graph = graphOf({ node: nodes }, [["node", "road", "node", [...valued, ...reversed(valued)]]]);
  expect(planGnn({ target: "length", task: "auto", validation: { kind: "none" } }, graph).rows).toBe(
    valued.length,
  );
});

test("counts are those of the whole graph where neighbours are sampled", async () => {
  const shops = Array.from({ length: 120 }, (_, at) => ({ busy: at % 2 === 0 }));
  const at = shops
    .flatMap(({ busy }, target) => Array(busy ? 12 : 9).fill(target))
    .map((target, source) => ({ source, target }));
  const graph = graphOf({ shop: shops, visit: at.map(() => ({})) }, [["visit", "at", "shop", at]]);
  const params = { neighbours: 2, batchSize: 16, epochs: 10, featureless: "constant", withoutEdges: false };
  expect((await trainOnGraph(graph, { target: "busy", params })).report.metrics.accuracy).toBe(1);
});
