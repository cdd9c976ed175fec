import fc from "fast-check";
import { expect, it } from "vitest";
import { numberColumn, textColumn } from "../../runtime/column";
import { countUp } from "../../runtime/graph/sparse-rows";
import { textsOf } from "../parts/find";
import { anyGraph, measured, pairsOf, plain, stepped } from "../parts/testing";

const check = (property) => fc.assert(property, { seed: 1, numRuns: 80 });
const same = (a, b) => measured(a, { kind: "equals", with: "b" }, b).facts.is_equal;
const idsOf = (graph, type = 0) => textsOf(graph.nodes[type].ids).join(" ");
const sparse = (rows, values) => [
  {
    name: "tags",
    keys: ["x"],
    rows: Int32Array.from(rows),
    columns: new Int32Array(rows.length),
    values: Float64Array.from(values),
  },
];

const roads = plain(5, [
  [0, 1, 1],
  [0, 1, 2],
  [1, 2, 3],
  [2, 2, 4],
  [3, 2, 5],
]);
Object.assign(roads.nodes[0], {
  attributes: [textColumn("size", ["s", "l", "l", "s", null])],
  sparse: sparse([0, 3], [7, 8]),
});
Object.assign(roads.edges[0], {
  attributes: [textColumn("by", ["bus", "car", "car", "bus", "bus"])],
  sparse: sparse([0, 1, 4], [1, 2, 9]),
});

const shop = {
  nodes: [
    { type: "user", ids: textColumn("id", ["ann", "bo"]), attributes: [] },
    { type: "item", ids: textColumn("id", ["pen", "ink", "cup"]), attributes: [] },
  ],
  edges: [
    {
      source: "user",
      relation: "buys",
      target: "item",
      from: Int32Array.of(0, 0, 1),
      to: Int32Array.of(0, 1, 1),
      attributes: [],
    },
  ],
};

it.each([
  [{ kind: "addNodes", ids: '4, 9, "a, b"' }, "0 1 2 3 4 9 a, b", "0>1 0>1 1>2 2>2 3>2"],
  [{ kind: "removeNodes", ids: "1" }, "0 2 3 4", "2>2 3>2"],
  [{ kind: "removeNodes", by: "isolated" }, "0 1 2 3", "0>1 0>1 1>2 2>2 3>2"],
  [{ kind: "addEdges", from: "4", to: "0, 1" }, "0 1 2 3 4", "0>1 0>1 1>2 2>2 3>2 4>0 4>1"],
  [{ kind: "removeEdges", from: "0", to: "1" }, "0 1 2 3 4", "1>2 2>2 3>2"],
  [{ kind: "removeEdges", by: "label", attribute: "by", values: "bus" }, "0 1 2 3 4", "0>1 1>2"],
  [{ kind: "addSelfLoops" }, "0 1 2 3 4", "0>1 0>1 1>2 2>2 3>2 0>0 1>1 3>3 4>4"],
  [{ kind: "removeSelfLoops" }, "0 1 2 3 4", "0>1 0>1 1>2 3>2"],
  [{ kind: "mergeEdges", label: "by" }, "0 1 2 3 4", "0>1 0>1 1>2 2>2 3>2"],
  [{ kind: "subgraph", ids: "1", hops: 1 }, "0 1 2", "0>1 0>1 1>2 2>2"],
  [{ kind: "subgraph", by: "label", attribute: "size", values: "l" }, "1 2", "1>2 2>2"],
  [{ kind: "subgraph", by: "edgeLabel", attribute: "by", values: "car" }, "0 1 2", "0>1 1>2"],
  [{ kind: "sampleNeighbours", ids: "2", edges: [9] }, "1 2 3", "1>2 2>2 3>2"],
  [{ kind: "sampleNeighbours", ids: "3", edges: [2], direction: "out", replace: true }, "2 3", "3>2 3>2"],
])("%j", (step, ids, pairs) => {
  const graph = stepped(roads, step);
  expect([idsOf(graph), pairsOf(graph).join(" ")]).toEqual([ids, pairs]);
});

it("takes weights, attributes and sparse attributes along", () => {
  const { nodes, edges } = stepped(roads, { kind: "removeNodes", ids: "0" });
  expect([textsOf(nodes[0].attributes[0]), nodes[0].sparse]).toEqual([["l", "l", "s", ""], sparse([2], [8])]);
  expect([[...edges[0].weights], edges[0].sparse]).toEqual([[3, 4, 5], sparse([2], [9])]);
  const [merged] = stepped(roads, { kind: "mergeEdges", attributes: "mean" }).edges;
  expect([[...merged.weights], merged.sparse]).toEqual([[3, 3, 4, 5], sparse([0, 3], [1.5, 9])]);
  const [both] = stepped(roads, { kind: "bidirect" }).edges;
  expect([[...both.weights.slice(5)], both.sparse]).toEqual([
    [1, 2, 3, 5],
    sparse([0, 1, 4, 5, 6, 8], [1, 2, 9, 1, 2, 9]),
  ]);
});

it("gives a relation between types a reverse, and keeps the two in step", () => {
  const both = stepped(stepped(shop, { kind: "bidirect" }), { kind: "bidirect" });
  expect(both.edges.map((set) => set.relation)).toEqual(["buys", "rev_buys"]);
  expect(same(stepped(both, { kind: "oneWay" }), shop)).toBe(true);
  expect(stepped(both, { kind: "subgraph", by: "relations", names: "rev_buys" }).edges).toEqual([
    both.edges[1],
  ]);
  const negative = stepped(both, { kind: "negativeEdges", keep: "negative" });
  expect([pairsOf(negative), pairsOf(negative, 1)]).toEqual([
    ["ann>cup", "bo>pen", "bo>cup"],
    ["cup>ann", "pen>bo", "cup>bo"],
  ]);
});

it("matches nodes by id in a union, and fills in what is missing", () => {
  const other = plain(2, [[0, 1]]);
  Object.assign(other.nodes[0], {
    ids: numberColumn("id", [4, 3]),
    attributes: [textColumn("size", ["new", "new"])],
  });
  const union = stepped(roads, { kind: "union", with: "b" }, other);
  expect([pairsOf(union).at(-1), textsOf(union.nodes[0].attributes[0])]).toEqual([
    "4>3",
    ["s", "l", "l", "s", "new"],
  ]);
  expect(idsOf(stepped(roads, { kind: "intersection", with: "b" }, other))).toBe("3 4");
});

it("has as many edges in a union and an intersection as in the two graphs", () =>
  check(
    fc.property(anyGraph, anyGraph, (a, b) => {
      const [union, common] = ["union", "intersection"].map((kind) => stepped(a, { kind, with: "b" }, b));
      expect([...pairsOf(union), ...pairsOf(common)].sort()).toEqual([...pairsOf(a), ...pairsOf(b)].sort());
      expect(pairsOf(common).every((pair) => pairsOf(a).includes(pair) && pairsOf(b).includes(pair))).toBe(
        true,
      );
      expect(same(stepped(a, { kind: "union", with: "a" }), a)).toBe(true);
    }),
  ));

it("gets graphs back out of a batch or a sequence", () =>
  check(
    fc.property(anyGraph, (any) => {
      const batch = stepped(any, { kind: "batch", with: "b" }, roads);
      const three = stepped(batch, { kind: "addSnapshot", with: "b", id: "new", position: 2 }, any);
      expect(textsOf(three.graphs.ids)).toEqual(["1", "new", "2"]);
      expect(same(stepped(three, { kind: "unbatch", ids: "2" }), roads)).toBe(true);
      expect(same(stepped(three, { kind: "unbatch", ids: "new" }), any)).toBe(true);
      expect(same(stepped(three, { kind: "removeSnapshots", ids: "new" }), batch)).toBe(true);
    }),
  ));

it("goes from bidirected to one-way and back", () =>
  check(
    fc.property(anyGraph, (any) => {
      const both = stepped(any, { kind: "bidirect" });
      const one = stepped(both, { kind: "oneWay" });
      expect(measured(both, { kind: "checks" }).facts.is_bidirected).toBe(true);
      expect(one.edges[0].from.every((node, edge) => node <= one.edges[0].to[edge])).toBe(true);
      expect(same(stepped(one, { kind: "bidirect" }), both)).toBe(true);
    }),
  ));

it("draws each unlinked pair at most once, and within a graph", () =>
  check(
    fc.property(anyGraph, fc.boolean(), fc.constantFrom(0.5, 200), (any, undirected, ratio) => {
      const one = undirected ? stepped(any, { kind: "bidirect" }) : any;
      const [linked, ids] = [pairsOf(one), textsOf(one.nodes[0].ids)];
      const free = ids.flatMap((a) =>
        ids.flatMap((b) => (a === b || linked.includes(`${a}>${b}`) ? [] : `${a}>${b}`)),
      );
      const negative = stepped(stepped(one, { kind: "batch", with: "b" }), {
        kind: "negativeEdges",
        keep: "negative",
        ratio,
      });
      const { from, to } = negative.edges[0];
      expect(
        from.every((node, edge) => negative.nodes[0].graph[node] === negative.nodes[0].graph[to[edge]]),
      ).toBe(true);
      const drawn = pairsOf(stepped(negative, { kind: "unbatch", ids: "2" })).sort();
      expect(drawn).toEqual(free.filter((pair) => (ratio > 1 && linked.length > 0) || drawn.includes(pair)));
    }),
  ));

it("splits and perturbs an undirected graph link by link", () => {
  const ring = stepped(
    plain(
      20,
      Array.from({ length: 20 }, (_, node) => [node, (node + 1) % 20]),
    ),
    { kind: "bidirect" },
  );
  const parts = ["train", "validation", "test"].map((keep) =>
    stepped(ring, { kind: "splitEdges", validation: 0.1, keep }),
  );
  expect(parts.map((part) => pairsOf(part).length)).toEqual([28, 4, 8]);
  expect(parts.flatMap((part) => pairsOf(part)).sort()).toEqual(pairsOf(ring).sort());
  const perturbed = stepped(ring, { kind: "perturbEdges", add: 0.5, remove: 0.25 });
  expect([
    pairsOf(perturbed).length,
    pairsOf(perturbed).filter((pair) => pairsOf(ring).includes(pair)).length,
  ]).toEqual([50, 30]);
  for (const graph of [...parts, perturbed])
    expect(measured(graph, { kind: "checks" }).facts.is_bidirected).toBe(true);
});

it.each([
  [{ kind: "removeNodes", ids: "7" }, 'There is no node "7"'],
  [{ kind: "addEdges", from: "0, 1", to: "1, 2, 3" }, "From has 2 ids and To has 3"],
  [{ kind: "removeEdges", from: "1", to: "0" }, 'no edge from "1" to "0"'],
  [{ kind: "subgraph", by: "label", attribute: "sise" }, 'no attribute "sise". They have "size"'],
  [{ kind: "union" }, "Choose the other graph"],
  [{ kind: "unbatch", ids: "1" }, "This is a single graph"],
])("refuses %j", (step, message) => expect(() => stepped(roads, step)).toThrow(message));

it("refuses steps and measures that would multiply a graph beyond memory", () => {
  const many = plain(5000, [[0, 0]]);
  many.nodes[0] = { ...many.nodes[0], ids: numberColumn("id", new Float64Array(5000)), graph: countUp(5000) };
  many.graphs = { ids: numberColumn("graph", countUp(5000)), attributes: [] };
  // Only its length is read.
  const huge = {
    nodes: [{ ...roads.nodes[0], ids: { name: "id", type: "number", values: { length: 3e7 } } }],
    edges: [],
  };
  for (const work of [
    () => stepped(many, { kind: "addNodes", ids: countUp(3000).join() }),
    () => stepped(many, { kind: "addEdges", from: "0", to: new Int32Array(3000).join() }),
    () => stepped(roads, { kind: "negativeEdges", ratio: 1e9 }),
    () => stepped(roads, { kind: "sampleNeighbours", edges: [1e9], replace: true }),
    () => stepped(huge, { kind: "batch", with: "b" }),
    () => measured(huge, { kind: "randomWalk", steps: 64 }),
  ])
    expect(work).toThrow("That makes more than");
});
