import { expect, test } from "vitest";
import { graphPreset } from "../../nets/graph/settings";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { valueAt } from "../../runtime/column";
import { applyToGraph } from "../../runtime/graph/apply";
import { modelAt } from "../waypoint";
import { pairRows } from "./pairs";
import { planGnn } from "./plan";
import { communities, graphOf, reversed, shapes, trainOnGraph } from "./testing/graphs";

const { nodes, edges, graph } = communities();
const quick = { epochs: 40, withoutEdges: false };
const byColumn = { target: "group", validation: { kind: "column" } };
const withNodes = (rows) =>
  graphOf({ node: rows }, [["node", "edge", "node", [...edges, ...reversed(edges)]]]);
const surprise = (probabilities) =>
  -probabilities.reduce((sum, each) => sum + Math.log(each), 0) / probabilities.length;

test("classifies nodes better with the edges than without, and the runtime agrees", async () => {
  const { model, report } = await trainOnGraph(graph, { ...byColumn, params: { epochs: 40 } });
  expect(report.features).toEqual(["x", "y"]);
  expect(report.metrics.accuracy).toBeGreaterThan(0.9);
  expect(report.withoutEdges.metrics.accuracy).toBeLessThan(0.75);

  // The runtime needs no labels.
  const given = { nodes: nodes.map(({ x, y }) => ({ x, y })), edges: [...edges, ...reversed(edges)] };
  const loaded = loadModel(JSON.stringify(model));
  const tested = loaded
    .predictGraph(given)
    .flatMap(({ probabilities }, at) => (nodes[at].split === "test" ? probabilities[nodes[at].group] : []));
  expect(surprise(tested)).toBeCloseTo(report.metrics.logLoss, 4);
  const pair = {
    nodes: [
      { id: "p", x: 2, y: 0 },
      { id: "q", x: 0, y: 0 },
    ],
    edges: [{ source: "q", target: "p" }],
  };
  expect(loaded.predictGraph(pair)).toEqual(loaded.predictGraph({ ...pair, edges: reversed(pair.edges) }));
  expect(loaded.focusGraph("summary2")(pair)[1]).toMatchObject({ id: "q", values: { length: 32 } });
  expect(() => loaded.predict([{ x: 1 }])).toThrow("on a graph");
  expect(() => loaded.predictGraph({ ...pair, edges: [{ source: "p", target: "r" }] })).toThrow('id "r"');
  expect(() =>
    loadModel({ ...model, predictor: { ...model.predictor, steps: model.predictor.steps.slice(1) } }),
  ).toThrow("damaged");
  expect(applyToGraph(model, graph).columns.map(({ name }) => name)).toEqual([
    "id",
    "prediction",
    "probability_a",
    "probability_b",
    "probability_c",
  ]);
});

test("a number on nodes gets ranges", async () => {
  const { model } = await trainOnGraph(graph, { ...byColumn, target: "y", features: ["x"], params: quick });
  const { columns } = applyToGraph(model, graph, { interval: true });
  expect(columns.map(({ name }) => name)).toEqual([
    "id",
    "prediction",
    "prediction_lower",
    "prediction_upper",
  ]);
  const [lower, upper] = columns.slice(2).map(({ values }) => values);
  const inside = nodes.filter(({ y }, at) => lower[at] <= y && y <= upper[at]);
  expect(inside.length / nodes.length).toBeGreaterThan(0.85);
  expect(inside.length).toBeLessThan(nodes.length);
});

test("the held-out labels change nothing fitted, even if the target is asked for as a feature", async () => {
  const cell = { ...byColumn, features: ["x", "group"], params: quick };
  const altered = nodes.map((node) => (node.split === "test" ? { ...node, group: "a" } : node));
  expect((await trainOnGraph(withNodes(altered), cell)).model).toEqual(
    (await trainOnGraph(graph, cell)).model,
  );
});

test("warns of a feature that gives the target away, over folds and seeds", async () => {
  const { report } = await trainOnGraph(withNodes(nodes.map((node) => ({ ...node, twin: node.group }))), {
    target: "group",
    validation: { kind: "kfold", folds: 2 },
    params: { ...quick, epochs: 1, repeats: 2, layers: [] },
  });
  expect(report.warnings).toEqual([expect.stringContaining('"twin" all but gives "group" away')]);
});

test("predicts a number that only the neighbours know", async () => {
  const near = nodes.map(() => 1000);
  for (const { source, target } of [...edges, ...reversed(edges)]) near[target] += 10 * nodes[source].x;
  const params = {
    ...quick,
    epochs: 150,
    learningRate: 0.05,
    layers: [{ kind: "graphConv", units: 4, activation: "linear" }],
  };
  const { report } = await trainOnGraph(withNodes(nodes.map(({ x }, at) => ({ x, near: near[at] }))), {
    target: "near",
    params,
  });
  expect(report.metrics.r2).toBeGreaterThan(0.98);
});

test("learns from sampled neighbourhoods, and a resumed run ends as an unbroken one", async () => {
  const layers = [{ kind: "sage", units: 16 }, { kind: "batchNorm" }, { kind: "dropout" }, { kind: "gat" }];
  const cell = {
    ...byColumn,
    params: {
      ...quick,
      layers,
      epochs: 12,
      neighbours: 4,
      batchSize: 16,
      learningRate: 0.02,
      waypointEvery: 5,
    },
  };
  const kept = [];
  const { model, report } = await trainOnGraph(graph, cell, {
    notes: [],
    keep: async (waypoint, kind) => void (kind === "waypoint" && kept.push(waypoint)),
  });
  expect(report.metrics.accuracy).toBeGreaterThan(0.85);
  expect(
    (await trainOnGraph(graph, cell, { notes: [], keep: async () => {}, from: kept[0].checkpoint })).model,
  ).toEqual(model);
  expect(applyToGraph(modelAt(kept[0]), graph, { layer: "gat1" }).columns).toHaveLength(33);
});

test("a waypoint of the plain net goes on as that net, though another is suggested", async () => {
  const kept = [];
  const keep = async (waypoint, kind) => void (kind === "waypoint" && kept.push(waypoint));
  const params = { ...quick, epochs: 4, waypointEvery: 2 };
  const plain = { ...byColumn, params: { ...params, layers: graphPreset("gcn", { level: "node" }) } };
  const { model } = await trainOnGraph(graph, plain, { notes: [], keep });
  expect(model.version).toBe(1);
  const { checkpoint: from, blank } = kept[0];
  const resumed = await trainOnGraph(graph, { ...byColumn, params }, { notes: [], keep, from, blank });
  expect(resumed.model).toEqual(model);
  expect(resumed.report.notes).toContainEqual(expect.stringContaining("plain gcn net"));
});

test("suggests smoothing for many words on few labelled nodes, and learns from them", async () => {
  const random = new Random(3);
  const wordsOf = (at) =>
    Array.from({ length: 300 }, (_, word) => [
      `w${word}`,
      Number(random.uniform() < (word % 3 === at % 3 ? 0.06 : 0.03)),
    ]);
  const papers = nodes.map(({ group, split }, at) => ({ group, split, ...Object.fromEntries(wordsOf(at)) }));
  const { model, report } = await trainOnGraph(withNodes(papers), {
    ...byColumn,
    params: { withoutEdges: false },
  });
  expect(model.predictor.layers.filter(({ kind }) => kind === "propagate")).toHaveLength(6);
  expect(report.metrics.accuracy).toBeGreaterThan(0.9);
});

test("classifies whole graphs in padded batches, as the runtime does one by one", async () => {
  const data = shapes();
  const layers = [{ kind: "gin", units: 8 }, { kind: "batchNorm" }, { kind: "pool", aggregate: "max" }];
  const cell = { target: "shape", params: { ...quick, layers, batchSize: 16, learningRate: 0.02 } };
  expect(
    (await trainOnGraph(data.graph, { ...cell, validation: { kind: "kfold", folds: 3 } })).report.metrics
      .accuracy,
  ).toBeGreaterThan(0.95);
  const { model, report } = await trainOnGraph(data.graph, { ...cell, validation: { kind: "none" } });
  const predictions = loadModel(model).predictGraph(data);
  expect(
    surprise(predictions.map(({ probabilities }, at) => probabilities[data.graphs[at].shape])) /
      report.metrics.logLoss,
  ).toBeCloseTo(1, 3);
  await expect(
    trainOnGraph(data.graph, { target: "shape", params: { layers: [{ kind: "gcn" }] } }),
  ).rejects.toThrow("put a Pool layer");
});

test.each(["mean", "embedding"])(
  "learns across node types, with a %s for those without features",
  async (featureless) => {
    const clubs = Array.from({ length: 15 }, (_, at) => ({
      group: "abc"[at % 3],
      split: at < 9 ? "train" : "test",
    }));
    const joined = nodes.map((_, source) => ({ source, target: source % 15 }));
    const both = graphOf({ person: nodes, club: clubs }, [
      ["person", "joined", "club", joined],
      ["club", "has", "person", reversed(joined)],
    ]);
    const { model, report } = await trainOnGraph(both, { ...byColumn, params: { ...quick, featureless } });
    expect(report.rows).toEqual({ train: 69, validation: 30, test: 66 });
    expect(report.metrics.accuracy).toBeGreaterThan(0.85);
    const predictions = loadModel(model).predictGraph({
      nodes: { person: nodes, club: clubs },
      edges: { joined },
    });
    const [type, id, prediction] = applyToGraph(model, both).columns;
    expect(predictions.at(-1)).toMatchObject({
      type: valueAt(type, 164),
      id: String(valueAt(id, 164)),
      prediction: valueAt(prediction, 164),
    });
  },
);

test("predicts links, and hides held-out ones from message passing in both directions", async () => {
  const plan = planGnn({ links: "edge", task: "auto", validation: { kind: "none" } }, graph);
  const seen = pairRows(graph, plan, 1).seenIn(Int32Array.of(0, 1));
  const pairs = [...seen.graph.edges[0].from].map((from, at) => `${from} ${seen.graph.edges[0].to[at]}`);
  expect(new Set(pairs)).toEqual(
    new Set(
      [...edges.slice(0, 2), ...reversed(edges.slice(0, 2))].map(
        ({ source, target }) => `${source} ${target}`,
      ),
    ),
  );

  const { model, report } = await trainOnGraph(graph, {
    links: "edge",
    features: [],
    params: { ...quick, epochs: 60 },
  });
  // Within a group links are random, so a perfect model would reach about 0.81.
  expect(report.metrics.auc).toBeGreaterThan(0.7);
  expect(report.metrics.auc).toBeLessThan(0.88);
  const [within, across] = loadModel(model).predictGraph({
    nodes,
    edges,
    pairs: [
      { source: 0, target: 3 },
      { source: 0, target: 1 },
    ],
  });
  expect(within.probabilities.true).toBeGreaterThan(across.probabilities.true);
});

test("predicts links where edges have attributes, and reads those", async () => {
  const lengths = edges.map((edge, at) => ({ ...edge, length: Math.sin(at) }));
  const roads = graphOf({ node: nodes }, [["node", "edge", "node", [...lengths, ...reversed(lengths)]]]);
  const { report } = await trainOnGraph(roads, { links: "edge", features: ["length"], params: quick });
  expect(report.features).toEqual(["length"]);
  expect(report.metrics.auc).toBeGreaterThan(0.68);
  expect(report.metrics.auc).toBeLessThan(0.88);
});

test.each([undefined, 3])(
  "learns links that each node has just one of, with %s sampled neighbours",
  async (neighbours) => {
    const orders = Array.from({ length: 300 }, (_, at) => ({ aisle: "abc"[at % 3] }));
    const buyers = Array.from({ length: 30 }, (_, at) => ({ hobby: "abc"[at % 3] }));
    const by = orders.map((_, source) => ({ source, target: source % 30 }));
    const shop = graphOf({ order: orders, buyer: buyers }, [
      ["order", "by", "buyer", by],
      ["buyer", "made", "order", reversed(by)],
    ]);
    const params = {
      ...quick,
      epochs: 20,
      earlyStopping: false,
      neighbours,
      batchSize: 64,
      learningRate: 0.01,
    };
    // A net that saw its batch's links would learn that an order without a link has none.
    expect((await trainOnGraph(shop, { links: "by", params })).report.metrics.logLoss).toBeLessThan(0.6);
  },
);
