import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { prepareGraphNet } from "../../runtime/graph/net";
import { countUp, sparseRows } from "../../runtime/graph/sparse-rows";
import { wiringOf } from "../defaults";
import { sizeOf } from "../layout";
import { mapValues } from "../records";
import { BACKENDS, executorOn, largestError } from "../testing/backends";
import { blankLayers, weightSpecs, withWeights } from "../weights";
import { graphLayerKinds } from "./layers/registry";
import { layOutGraph } from "./layout";
import { graphLayerSchema } from "./settings";
import { graphSource } from "./source";
import { beside, plus, REDUCE, REFERENCE, tanh, times } from "./testing/dense-reference";

const WIDTH = 6;
const random = new Random(5);
const vector = (length, density = 1) =>
  Array.from({ length }, () => (random.uniform() < density ? Math.fround(random.normal()) : 0));
const edgesOf = (pairs) =>
  pairs.map(([from, to]) => ({ from, to, weight: 0.5 + random.uniform(), features: vector(WIDTH) }));

// Papers have sparse features. There is a self-loop, a double edge, a node with no edge in, and a second graph.
const TYPES = [
  { type: "paper", graph: [0, 0, 0, 1, 1], rows: Array.from({ length: 5 }, () => vector(20, 0.1)) },
  { type: "author", graph: [0, 0, 1], rows: Array.from({ length: 3 }, () => vector(2)) },
];
// prettier-ignore
const RELATIONS = [
  { relation: "cites", source: 0, target: 0, edges: edgesOf([[0, 1], [2, 1], [1, 1], [1, 2], [1, 2], [0, 2], [3, 4], [4, 3]]) },
  { relation: "wrote", source: 1, target: 0, edges: edgesOf([[0, 0], [1, 0], [1, 2], [2, 4], [0, 1], [2, 3], [0, 2], [1, 1]]) },
];

const packed = (rows, width = rows[0].length) =>
  sparseRows(rows.length, width, (row, add) => rows[row].forEach((value, at) => add(at, value)));
const GRAPH = {
  nodes: TYPES.map(({ rows, graph }) => ({
    count: rows.length,
    features: packed(rows),
    graph: Int32Array.from(graph),
  })),
  edges: RELATIONS.map(({ source, target, edges }) => ({
    source,
    target,
    from: Int32Array.from(edges, ({ from }) => from),
    to: Int32Array.from(edges, ({ to }) => to),
    weights: Float64Array.from(edges, ({ weight }) => weight),
    features: packed(edges.map(({ features }) => features)),
  })),
  graphs: { count: 2, features: packed([[], []]) },
};
const FACTS = {
  level: "node",
  subjects: [0],
  nodes: TYPES.map(({ type, rows }) => ({ type, count: rows.length, width: rows[0].length })),
  relations: RELATIONS.map((relation) => ({ ...relation, count: 8, width: WIDTH })),
  graphs: { count: 2, width: 0 },
};
const PICKS = [{ type: 0, nodes: countUp(5) }];

const learnt = (kind, more) => [{ kind, units: WIDTH, activation: "linear", ...more }];
const CASES = [
  ...["add", "mean", "max", "mul", "concat"].map((combine) => learnt("gcn", { combine })),
  ...["sum", "max"].map((aggregate) => learnt("graphConv", { aggregate })),
  ...["mean", "min"].map((aggregate) => learnt("sage", { aggregate })),
  learnt("heteroSage"),
  learnt("gin"),
  learnt("summary"),
  learnt("gat", { units: 3, heads: 2 }),
  ...["sum", "mean"].map((aggregate) => learnt("message", { aggregate })),
  ...Object.entries({
    source: "symmetric",
    weighted: "sum",
    target: "sum",
    edge: "max",
    edgeProduct: "mean",
    dot: "min",
    difference: "softmax",
  }).map(([message, aggregate]) => [{ kind: "propagate", message, aggregate }]),
  ...["sum", "mean", "max"].map((aggregate) => [{ kind: "pool", aggregate }, { kind: "broadcast" }]),
].map((layers) => layers.map((layer) => graphLayerSchema.parse(layer)));

function pooled(hidden, { aggregate }) {
  const ofGraph = (id) =>
    hidden.flatMap((rows, type) =>
      rows[0].map((_, c) =>
        REDUCE[aggregate](rows.filter((_, node) => TYPES[type].graph[node] === id).map((row) => row[c])),
      ),
    );
  return TYPES[0].graph.map(ofGraph);
}

/** A dense layer, the layer under test, and the output for each paper. */
function referenceOutputs(layer, specs, state) {
  const weightsOf = (prefix) => (name) => {
    const width = specs[`${prefix} ${name}`].shape.at(-1);
    const values = [...state[`${prefix} ${name}`]];
    return Array.from({ length: values.length / width }, (_, row) =>
      values.slice(row * width, (row + 1) * width),
    );
  };
  const dense = (x, w) => plus(times(x, w("kernel")), w("bias"));
  // A type that the output does not draw on has no weights, and any values will do.
  const hidden = TYPES.map(({ type, rows }) =>
    specs[`dense1/${type} bias`]
      ? tanh(dense(rows, weightsOf(`dense1/${type}`)))
      : rows.map(() => vector(WIDTH)),
  );
  if (layer.kind === "pool") return dense(pooled(hidden, layer), weightsOf("output/paper")).flat();
  const parts = RELATIONS.map(({ relation, source, edges }) =>
    REFERENCE[layer.kind](
      { sources: hidden[source], targets: hidden[0], edges, within: source === 0 },
      weightsOf(`${layer.kind}1/${TYPES[source].type} ${relation} paper`),
      layer,
    ),
  );
  const joined =
    layer.combine === "concat"
      ? beside(...parts)
      : parts[0].map((row, i) => row.map((_, c) => REDUCE[layer.combine](parts.map((part) => part[i][c]))));
  return dense(joined, weightsOf("output/paper")).flat();
}

test("every kind of graph layer has a case", () => {
  expect(new Set(CASES.flat().map(({ kind }) => kind))).toEqual(new Set(Object.keys(graphLayerKinds)));
});

describe.each(CASES.map((layers) => [Object.values(layers[0]).join(" "), layers]))("%s", (_name, layers) => {
  const layout = layOutGraph(
    wiringOf({ layers: [{ kind: "dense", units: WIDTH, activation: "tanh" }, ...layers] }, 2),
    FACTS,
  );
  const specs = weightSpecs(layout);
  const state = mapValues(specs, ({ shape }) =>
    Float32Array.from(vector(sizeOf(shape)), (value) => value / 2),
  );
  const expected = referenceOutputs(layers[0], specs, state);
  const importance = vector(10);

  /** The slope along a random direction in each weight, by central differences in float64. */
  const slopes = Object.keys(specs).map((key) => {
    const direction = vector(state[key].length);
    const lossAt = (step) =>
      referenceOutputs(layers[0], specs, {
        ...state,
        [key]: Array.from(state[key], (value, at) => value + step * direction[at]),
      }).reduce((sum, value, at) => sum + value * importance[at], 0);
    return { direction, slope: (lossAt(1e-7) - lossAt(-1e-7)) / 2e-7 };
  });

  test.each(BACKENDS)("matches the dense reference in value and gradient on %s", async (backend) => {
    const source = graphSource({ layout, facts: FACTS, graph: GRAPH, picksOf: () => PICKS }, countUp(5));
    const executor = await executorOn(backend, {
      data: {},
      stateShapes: mapValues(specs, ({ shape }) => shape),
      feed: source.feed,
    });
    executor.write(state);
    function routine(inputs) {
      const { tf } = inputs;
      const outputs = () => source.forward(inputs).get("output");
      const { grads } = tf.valueAndGrads(outputs)(
        Object.keys(specs).map((key) => inputs.state[key]),
        tf.tensor(importance, [5, 2]),
      );
      return {
        result: outputs(),
        state: Object.fromEntries(Object.keys(specs).map((key, at) => [key, tf.clone(grads[at])])),
      };
    }
    executor.run(routine, countUp(5), 0, 5);
    const [values, gradients] = [
      await executor.results(),
      Object.values(await executor.read(Object.keys(specs))),
    ];
    executor.dispose();
    expect(largestError(values, expected)).toBeLessThan(2e-5);
    const along = slopes.map(({ direction }, key) =>
      direction.reduce((sum, step, at) => sum + step * gradients[key][at], 0),
    );
    expect(
      largestError(
        along,
        slopes.map(({ slope }) => slope),
      ),
    ).toBeLessThan(2e-4);
  });

  test("gives the same in the runtime", () => {
    const encoding = (width) => ({
      features: [],
      sparse: [{ name: "x", keys: Array.from({ length: width }, String) }],
    });
    const net = {
      ...FACTS,
      nodes: FACTS.nodes.map(({ width }) => encoding(width)),
      relations: RELATIONS.map(({ source, target }) => ({ source, target, ...encoding(WIDTH) })),
      graphs: encoding(0),
      layers: withWeights(blankLayers(layout), state),
      steps: layout.steps,
      ends: layout.ends,
      link: "identity",
    };
    const values = prepareGraphNet(JSON.parse(JSON.stringify(net)), 2)(GRAPH, PICKS);
    expect(largestError(values.get(layout.steps.at(-1).name).dense(), expected)).toBeLessThan(2e-5);
  });
});
