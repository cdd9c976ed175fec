import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { textColumn } from "../../runtime/column";
import { textsOf } from "../parts/find";
import { anyGraph, measured, plain, stepped } from "../parts/testing";
import answers from "./fixtures/networkx-answers.json";

const graph = plain(answers.size, answers.edges);
const numbers = (column) => textsOf(column).map(Number);
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 8)));
const firstOfKind = (values) => values.map((value) => values.indexOf(value));
const columnOf = (of, spec) => numbers(measured(of, spec).nodeColumns[0][0]);
const rowsOf = (table) =>
  textsOf(table[0]).map((_, row) => table.map((column) => textsOf(column)[row]).join(" "));
const path = (size) =>
  plain(
    size,
    Array.from({ length: size - 1 }, (_, node) => [node, node + 1]),
  );

describe("against NetworkX", () => {
  it.each(answers.columns)("%j", (spec, columns) => {
    expect(measured(graph, spec).nodeColumns[0].map(numbers)).toEqual(near(columns));
  });

  it.each(answers.matrices)("%j, dense and as entries", (spec, matrix) => {
    const columns = Object.values(measured(graph, spec).tables)[0].slice(1).map(numbers);
    expect(matrix.map((_, row) => columns.map((column) => column[row]))).toEqual(near(matrix));
    const [rows, places, values] = Object.values(
      measured(graph, { ...spec, layout: "entries" }).tables,
    )[0].map(numbers);
    const filled = matrix.map((row) => row.map(() => 0));
    values.forEach((value, at) => (filled[rows[at] - 1][places[at] - 1] = value));
    expect(filled).toEqual(near(matrix));
  });

  it.each(Object.entries(answers.eigenvalues))("the largest eigenvalue: %s", (of, value) => {
    expect(measured(graph, { kind: "eigenvalue", of }).facts.largest_eigenvalue).toBeCloseTo(value, 9);
  });

  it.each(Object.entries(answers.components))("%s components", (connection, groups) => {
    const found = columnOf(graph, { kind: "components", connection });
    expect(firstOfKind(found)).toEqual(
      found.map((_, node) => groups.find((group) => group.includes(node))[0]),
    );
  });

  it.each(Object.entries(answers.colours))("colours after %s rounds", (rounds, colours) => {
    const tree = stepped(plain(30, answers.tree), { kind: "bidirect" });
    expect(firstOfKind(columnOf(tree, { kind: "colours", rounds: Number(rounds) }))).toEqual(colours);
  });
});

it("measures each graph of a batch as if it were alone", () => {
  const property = fc.property(
    anyGraph,
    anyGraph,
    fc.constantFrom("pageRank", "hits", "degrees"),
    (a, b, kind) => {
      const both = stepped(a, { kind: "batch", with: "b" }, b);
      const alone = [...columnOf(a, { kind }), ...columnOf(b, { kind })];
      expect(columnOf(both, { kind })).toEqual(alone.map((value) => expect.closeTo(value, 6)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("puts nodes in one strong component just when each reaches the other", () => {
  const property = fc.property(anyGraph, (any) => {
    const reach = measured(any, { kind: "kHop", hops: 8, count: "reach" }).tables.k_hop.slice(1).map(numbers);
    const found = columnOf(any, { kind: "components", connection: "strong" });
    expect(firstOfKind(found)).toEqual(
      found.map((_, a) => found.findIndex((_, b) => a === b || (reach[a][b] && reach[b][a]))),
    );
  });
  fc.assert(property, { seed: 1 });
});

it("takes a long path", () => {
  const long = path(20_000);
  expect(measured(long, { kind: "components", connection: "strong" }).facts).toEqual({
    strong_components: 20_000,
  });
  expect(measured(long, { kind: "components" }).facts).toEqual({ components: 1 });
  expect(measured(long, { kind: "colours" }).facts.colours).toBe(20_000);
  const { facts } = measured(path(300), { kind: "eigenvalue", of: "adjacency" });
  expect(facts.largest_eigenvalue).toBeCloseTo(Math.cos(Math.PI / 301), 9);
});

it("lists children, parents and counts by label", () => {
  const labelled = plain(3, [
    [0, 1],
    [0, 2],
    [2, 0],
  ]);
  labelled.edges[0].attributes = [textColumn("kind", ["a", "b", "b"])];
  const { tables } = measured(labelled, { kind: "neighbours", ids: "0", attribute: "kind", values: "b" });
  expect(rowsOf(tables.neighbours)).toEqual(["0 child b 2", "0 parent b 2"]);
  expect(rowsOf(measured(labelled, { kind: "labelCounts", attribute: "kind" }).tables.label_counts)).toEqual([
    "edges edge b 2",
    "edges edge a 1",
  ]);
});

it("checks a graph, and compares it in any order", () => {
  expect(Object.values(measured(graph, { kind: "checks" }).facts)).toEqual([true, true, true, false]);
  expect(Object.values(measured(stepped(path(3), { kind: "bidirect" }), { kind: "checks" }).facts)).toEqual([
    false,
    false,
    false,
    true,
  ]);
  const equal = (edges, attributes = true) =>
    measured(graph, { kind: "equals", with: "b", attributes }, plain(answers.size, edges)).facts.is_equal;
  const unweighted = answers.edges.map((edge) => edge.slice(0, 2));
  expect([
    equal(answers.edges.toReversed()),
    equal(answers.edges.slice(1)),
    equal(unweighted),
    equal(unweighted, false),
  ]).toEqual([true, false, false, true]);
});

it("keeps a measure as an attribute, under a name that is free", () => {
  const once = measured(graph, { kind: "pageRank", keep: true });
  expect(once.nodeColumns).toEqual([[]]);
  expect(
    measured(once.graph, { kind: "pageRank", keep: true }).graph.nodes[0].attributes.map(({ name }) => name),
  ).toEqual(["pagerank", "pagerank_2"]);
});

it("names what is wrong", () => {
  expect(() => measured(plain(2, [[0, 1, -2]]), { kind: "pageRank" })).toThrow(
    "PageRank: An edge's weight is -2",
  );
  expect(() => measured(graph, { kind: "degrees", relation: "road" })).toThrow(
    'no relation "road". The relations are "edge"',
  );
});

it("labels a matrix's rows so that they do not read as numbers", () => {
  expect(rowsOf(measured(path(2), { kind: "adjacency" }).tables.adjacency)).toEqual(["#0 0 1", "#1 0 0"]);
});
