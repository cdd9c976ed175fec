import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { sizeOf } from "../../graphs/parts/find";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { textColumn } from "../../runtime/column";
import { applyToGraph } from "../../runtime/graph/apply";
import { idsOf } from "../../runtime/graph/predict";
import { viewsOf } from "../../runtime/graph/views";
import { designGnn } from "./design";
import { asLearntBy } from "./edge-nodes";
import { planGnn } from "./plan";
import { predictOnGraph } from "./predict";
import { dayOf, runShop, shopRows, shopTables } from "./testing/shop";

const tables = shopTables();
const quick = { epochs: 2, withoutEdges: false };
const spec = { target: "spend", task: "auto", validation: { kind: "column", column: "split" } };
const predictionsOf = (model, given) =>
  loadModel(model)
    .predictGraph(shopRows(given))
    .map(({ prediction }) => prediction);
const tableOf = async (model, graph, options) =>
  (await predictOnGraph(model, graph, async (learnt) => applyToGraph(model, learnt, options))).columns;

let graph, suggested, normalised;
beforeAll(async () => {
  const { g, net } = await runShop(tables, { net: { params: { withoutEdges: false, epochs: 25 } } });
  [graph, suggested] = [g.output.graph, net.trained];
  // Degrees, attention and a batch's statistics are other ways for rows to meet.
  const layers = [
    { kind: "gcn", units: 6 },
    { kind: "batchNorm" },
    { kind: "gat", units: 3, heads: 2 },
    { kind: "gcn", units: 6 },
  ];
  const params = { ...quick, layers, neighbours: 3, featureless: "mean" };
  normalised = (await runShop(tables, { net: { params } })).net.trained;
}, 120_000);

/** The tables with rows from `day` on deleted, changed and added at random, but for the question at `kept`. */
function withOtherFuture(day, kept, seed) {
  const random = new Random(seed);
  const later = () =>
    dayOf(Math.round((Date.parse(day) - Date.parse(dayOf(0))) / 864e5) + random.below(3) * random.below(40));
  const shake = (rows, isLate, change) =>
    rows.flatMap((row) =>
      isLate(row) ? Array.from({ length: random.below(3) }, () => ({ ...row, ...change() })) : row,
    );
  let order = 1000;
  const isLateOrder = ({ order }) => tables.orders[order].placed >= day;
  const orders = shake(tables.orders, isLateOrder, () => ({
    order: order++,
    placed: `${later()}T00:00:00`,
    amount: random.below(900),
  }));
  return {
    ...tables,
    orders,
    lines: shake(
      tables.lines,
      (line) => isLateOrder(line) && order > 1000,
      () => ({ order: 1000 + random.below(order - 1000), items: 9 }),
    ).filter((line) => line.order >= 1000 || !isLateOrder(line)),
    views: shake(
      tables.views,
      ({ seen }) => seen >= day,
      () => ({ seen: later(), seconds: random.below(900) }),
    ),
    reviews: shake(
      tables.reviews,
      ({ year }) => year >= Number(day.slice(0, 4)),
      () => ({ grade: random.below(9) }),
    ),
    asked: [
      ...shake(
        tables.asked.toSpliced(kept, 1),
        (row) => row.day >= day,
        () => ({ day: later(), spend: random.below(900) }),
      ),
      { ...tables.asked[kept], spend: random.below(900) },
    ],
  };
}

test("learns from the past, and the runtime agrees with the page and with the scores", async () => {
  const { model, report } = suggested;
  expect(report.metrics.r2).toBeGreaterThan(0.15);
  expect([model.version, report.warnings]).toEqual([2, []]);
  const predictions = predictionsOf(JSON.stringify(model), tables);
  const [, inPage] = await tableOf(model, graph);
  idsOf(inPage).forEach((prediction, row) => expect(prediction).toBeCloseTo(predictions[row], 6));
  const errors = tables.asked.flatMap(({ spend, split }, row) =>
    split === "test" ? Math.abs(spend - predictions[row]) : [],
  );
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeCloseTo(report.metrics.mae, 3);
  const activations = await tableOf(model, graph, { layer: "summary1" });
  expect([activations.length, idsOf(activations[1]).length]).toEqual([33, tables.asked.length]);
});

test("no row at or after a row's time changes its prediction, nor does its own target", () => {
  for (const { model } of [suggested, normalised]) {
    const predictions = predictionsOf(model, tables);
    fc.assert(
      fc.property(fc.nat(tables.asked.length - 1), fc.nat(), (row, seed) => {
        expect(predictionsOf(model, withOtherFuture(tables.asked[row].day, row, seed)).at(-1)).toBe(
          predictions[row],
        );
      }),
      { seed: 1, numRuns: 6 },
    );
  }
});

test("nor does it change what is learnt from earlier rows, or the page's prediction", async () => {
  const row = tables.asked.findIndex(({ split }) => split === "test");
  const net = { params: quick };
  const [before, after] = [
    await runShop(tables, { net }),
    await runShop(withOtherFuture(tables.asked[row].day, row, 5), { net }),
  ];
  const { model } = before.net.trained;
  expect(after.net.trained.model.predictor).toEqual(model.predictor);
  const [first, second] = [
    await tableOf(model, before.g.output.graph),
    await tableOf(model, after.g.output.graph),
  ];
  expect(idsOf(second[1]).at(-1)).toBe(idsOf(first[1])[row]);
});

test.each([
  ["orders", (row) => ({ ...row, amount: row.amount + 1 })],
  ["lines", (row) => ({ ...row, items: row.items + 1 })],
  ["views", (row) => ({ ...row, seen: dayOf(0) })],
  ["reviews", (row) => ({ ...row, grade: row.grade + 1 })],
  ["asked", (row) => ({ ...row, spend: row.spend + 1 })],
])("the earlier rows of %s do count", (name, change) => {
  const changed = { ...tables, [name]: tables[name].map(change) };
  expect(predictionsOf(suggested.model, changed).at(-1)).not.toBe(
    predictionsOf(suggested.model, tables).at(-1),
  );
});

test("of many earlier rows the latest are taken, with their ages, and all are counted", () => {
  const net = normalised.model.predictor;
  const [customers, orders, asked] = ["customers", "orders", "asked"].map((name) =>
    net.nodes.findIndex(({ type }) => type === name),
  );
  const row = tables.asked.length - 1;
  const { customer, day } = tables.asked[row];
  const earlier = tables.orders
    .filter((order) => order.customer === customer && order.placed < day)
    .map(({ placed }) => Date.parse(`${placed}Z`));
  const seen = viewsOf(net, asLearntBy(net, graph)).around([{ type: asked, nodes: Int32Array.of(row) }], {
    hops: 2,
    most: 3,
  }).graph;
  const inputAt = ({ features: { offsets, width, columns, values } }, node, fromEnd) =>
    values[columns.indexOf(width - fromEnd, offsets[node])];
  const into = (type) => net.relations.filter(({ target }) => target === type);

  const { scales } = net.nodes[orders].time;
  const recencies = [0, 1, 2].map((node) => inputAt(seen.nodes[orders], node, into(orders).length + 1));
  const expected = earlier
    .sort((a, b) => a - b)
    .slice(-3)
    .map((time) => scales.at(-1) / (scales.at(-1) + Date.parse(day) - time));
  expect([seen.nodes[orders].count, ...recencies]).toEqual([
    3,
    ...expected.map((value) => expect.closeTo(value, 6)),
  ]);

  const place = into(customers).findIndex(({ source }) => source === orders);
  const { center, scale } = into(customers)[place].count;
  expect(
    Math.expm1(inputAt(seen.nodes[customers], 0, into(customers).length - place) * scale + center),
  ).toBeCloseTo(earlier.length, 3);
});

test("a row without a time is never seen, and sees no row that has one", () => {
  const { model } = suggested;
  const orders = [...tables.orders, { order: 999, customer: 0, placed: null, amount: 500 }];
  expect(predictionsOf(model, { ...tables, orders })).toEqual(predictionsOf(model, tables));
  const asked = [...tables.asked, { customer: 0, day: null }];
  const alone = {
    ...tables,
    orders: [],
    lines: [],
    views: [],
    reviews: [],
    asked: [{ customer: 0, day: null, spend: null }],
  };
  expect(predictionsOf(model, { ...tables, asked }).at(-1)).toBe(predictionsOf(model, alone)[0]);
});

test("times travel through steps, and what looked at the whole graph is left out or warned of", async () => {
  const steps = [
    { kind: "removeNodes", type: "asked", ids: "1" },
    { kind: "mergeEdges", relation: "views" },
  ];
  const { g } = await runShop(tables, { graph: { steps, measures: [{ kind: "degrees", keep: true }] } });
  const cutoffsIn = ({ nodes }) => [...nodes.find(({ type }) => type === "asked").times.cutoff];
  expect(cutoffsIn(g.output.graph)).toEqual(cutoffsIn(graph).slice(1));

  const plan = planGnn(spec, g.output.graph);
  expect(plan.leftOut).toContainEqual({ name: "in_degree", reason: expect.stringContaining("whole graph") });
  expect(plan.nodes.flatMap(({ features }) => features.map(({ name }) => name))).not.toContain("in_degree");
  expect(planGnn({ ...spec, features: ["in_degree"] }, g.output.graph).warnings).toEqual([
    expect.stringContaining('"in_degree" was measured on the whole graph'),
    expect.stringContaining("looks at rows of all times"),
  ]);
  expect(planGnn({ ...spec, links: "views" }, graph).warnings).toEqual([
    expect.stringContaining("times are not used"),
  ]);
  expect(designGnn({ layers: [{ kind: "pool" }, { kind: "broadcast" }] }, plan).problem).toContain(
    "no graph to pool",
  );
});

test("earlier targets can be kept out, and an edge with a time is predicted from the past", () => {
  const featuresOf = (plan) => plan.nodes[plan.subjects[0]].features.map(({ name }) => name);
  expect(featuresOf(planGnn(spec, graph))).toEqual(["spend", "day"]);
  expect(featuresOf(planGnn({ ...spec, params: { otherTargets: false } }, graph))).toEqual(["day"]);
  expect(planGnn({ ...spec, target: "seconds", validation: { kind: "none" } }, graph)).toMatchObject({
    neighbourhoods: "past",
    rows: 200,
  });
});

test("tables of which training can see nothing do no harm", async () => {
  const late = {
    ...tables,
    views: tables.views.map((row) => ({
      ...row,
      seen: dayOf(400),
      on: dayOf(row.seconds),
      by: "xy"[row.product % 2],
    })),
  };
  const { net } = await runShop(late, { net: { params: { ...quick, epochs: 1 } } });
  expect(predictionsOf(JSON.stringify(net.trained.model), late).every((spend) => Math.abs(spend) < 200)).toBe(
    true,
  );
});

test("a table that has stopped is left out, unless it is asked for", async () => {
  const views = tables.views.filter(({ seen }) => seen < dayOf(200));
  const ended = (await runShop({ ...tables, views })).g.output.graph;
  expect(planGnn(spec, graph).stopped).toEqual([]);
  expect(planGnn(spec, ended)).toMatchObject({ stopped: ["views"], edgeNodes: ["lines"] });
  expect(planGnn({ ...spec, features: ["seconds"] }, ended).stopped).toEqual([]);
});

test("a net that learnt from the past refuses a graph without times", async () => {
  const { g } = await runShop(tables, { times: { orders: "placed", views: "seen", reviews: "year" } });
  await expect(tableOf(suggested.model, g.output.graph)).rejects.toThrow('"asked" has no time in this graph');
});

test.each(["plain-graph.v1", "past-graph.v2"])("the stored net %s predicts as it did", (name) => {
  const read = (part) => JSON.parse(readFileSync(`src/runtime/samples/${name}.${part}.json`, "utf8"));
  const { graph, predictions } = read("answers");
  expect(
    loadModel(read("model"))
      .predictGraph(graph)
      .map(({ prediction }) => prediction),
  ).toEqual(predictions.map((value) => expect.closeTo(value, 9)));
});

test("dates that are filled in later are left out, and another task's answers get a warning", () => {
  const added = (type, column) => ({
    ...graph,
    nodes: graph.nodes.map((set) =>
      set.type === type ? { ...set, attributes: [...set.attributes, column(set)] } : set,
    ),
  });
  const dates = (name, day) => (set) => ({
    name,
    type: "date",
    values: Float64Array.from({ length: sizeOf(set) }, (_, row) => Date.parse(dayOf(day + row))),
  });
  const leftOut = (type, column) => planGnn(spec, added(type, column)).leftOut.map(({ name }) => name);
  expect(leftOut("orders", dates("shipped", 9000))).toContain("shipped");
  expect(leftOut("customers", dates("left", 9000))).toContain("left");
  expect(leftOut("customers", dates("born", -9000))).not.toContain("born");

  const parts = (set) =>
    textColumn(
      "part",
      Array.from({ length: sizeOf(set) }, (_, row) => (row % 2 ? "train" : "test")),
    );
  expect(planGnn(spec, graph).warnings).toEqual([]);
  expect(planGnn(spec, added("orders", parts)).warnings).toEqual([expect.stringContaining("another task")]);
});
