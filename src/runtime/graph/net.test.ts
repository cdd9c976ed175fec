import { expect, test } from "vitest";
import { loadModel } from "..";

const fileOf = (predictor, features = []) => ({
  format: "modelpad-model",
  version: 1,
  model: predictor.kind,
  task: "regression",
  features,
  targets: [{ kind: "number", name: "y", center: 0, scale: 1 }],
  predictor: { link: "identity", ...predictor },
});

/** A graph net without weights, whose steps each take the one before. Every node's input is 1. */
function graphNet(steps, more = {}) {
  const none = { features: [], sparse: [] };
  return fileOf({
    kind: "gnn",
    level: "node",
    subjects: [0],
    nodes: [{ type: "node", ...none }],
    relations: [],
    graphs: none,
    layers: [{ name: "all", weights: {} }],
    steps: [...steps, { kind: "total", width: 1 }].map((step, at) => ({
      name: `s${at + 1}`,
      inputs: Array(step.kind === "concatenate" ? 2 : 1).fill(at ? `s${at}` : "n0"),
      layer: "all",
      weights: {},
      ...step,
    })),
    ends: {},
    ...more,
  });
}
const doublings = (count) =>
  Array.from({ length: count }, (_, at) => ({ kind: "concatenate", width: 2 ** (at + 1) }));
const nodes = (count) => ({ nodes: Array(count).fill({}), edges: [] });

test.each([
  ["wrong width", [{ kind: "total", width: 1e8 }]],
  ["wrong width", [{ kind: "combine", operation: "add", width: 1e8 }]],
  ["wrong width", [{ kind: "carry", route: { over: "membership", index: 0 }, width: 1e8 }]],
  ["impossibly large", doublings(40)],
  ["layers are incomplete", [], { ends: { all: ["gone"] } }],
  ["relations are incomplete", [], { level: "link" }],
])("a damaged graph net is refused on loading: %s (%#)", (message, steps, more?) => {
  expect(() => loadModel(graphNet(steps, more))).toThrow(message);
});

test("steps that each fit in memory, but not together, are refused before any runs", () => {
  const wide = Array(20).fill({ kind: "activation", activation: "relu", width: 2 ** 16 });
  const model = loadModel(graphNet([...doublings(16), ...wide]));
  expect(model.predictGraph(nodes(1))[0].prediction).toBe(2 ** 16);
  expect(() => model.predictGraph(nodes(2000))).toThrow("too large to predict on");
});

test.each([undefined, { ...nodes(1), graphs: 3 }, { ...nodes(1), pairs: {} }])("%j is no graph", (given) => {
  expect(() => loadModel(graphNet([])).predictGraph(given)).toThrow("as an array of rows");
});

test("a plain net whose layers keep doubling is refused", () => {
  const layers = doublings(40).map(({ kind }, at) => ({
    kind,
    name: `l${at + 1}`,
    inputs: Array(2).fill(at ? `l${at}` : "input"),
    weights: {},
  }));
  const x = { kind: "number", name: "x", type: "number", fill: 0, center: 0, scale: 1, flagMissing: false };
  expect(() => loadModel(fileOf({ kind: "net", layers }, [x]))).toThrow("impossibly large");
});
