import { Random } from "../../../numeric/random";
import { columnOfValues } from "../../../runtime/column";
import { createFitService } from "../../service";
import { validationSchema } from "../../validation/schema";
import { planGnn } from "../plan";

const columnsOf = (rows, ...others) =>
  Object.keys(rows[0] ?? {})
    .filter((name) => !others.includes(name))
    .map((name) =>
      columnOfValues(
        name,
        rows.map((row) => row[name]),
      ),
    );

/** From rows by node type, and from `[source type, relation, target type, rows]`. A node's id is its place. */
export function graphOf(nodes, edges, graphs) {
  return {
    nodes: Object.entries(nodes).map(([type, rows]) => ({
      type,
      ids: columnOfValues("id", [...rows.keys()]),
      attributes: columnsOf(rows, "graph"),
      graph: graphs && Int32Array.from(rows, ({ graph }) => graph),
    })),
    edges: edges.map(([source, relation, target, rows]) => ({
      source,
      relation,
      target,
      from: Int32Array.from(rows, (row) => row.source),
      to: Int32Array.from(rows, (row) => row.target),
      attributes: columnsOf(rows, "source", "target"),
    })),
    graphs: graphs && { ids: columnOfValues("graph", [...graphs.keys()]), attributes: columnsOf(graphs) },
  };
}

export const reversed = (edges) =>
  edges.map((edge) => ({ ...edge, source: edge.target, target: edge.source }));

export function trainOnGraph(graph, { params = {}, seed = 1, validation = {}, ...cell }, checkpointStore) {
  const spec = { target: "", task: "auto", validation: validationSchema.parse(validation), ...cell };
  const job = { model: "gnn", params, plan: planGnn(spec, graph), validation: spec.validation, seed, graph };
  return createFitService({ gpu: async () => "none" }, async () => checkpointStore).fit(
    job,
    undefined,
    () => {},
    {
      checkpointOptions: checkpointStore,
    },
  );
}

/** Three groups whose members mostly link within them. A node's own features tell little of its group. */
export function communities(count = 150) {
  const random = new Random(11);
  const nodes = Array.from({ length: count }, (_, at) => ({
    group: "abc"[at % 3],
    x: Number(at % 3 === 0) + random.normal(),
    y: Number(at % 3 === 1) + random.normal(),
    split: ["train", "train", "val", "test", "test"][at % 5],
  }));
  const edges = nodes.flatMap((_, source) =>
    Array.from({ length: 5 }, () => ({
      source,
      target: random.uniform() < 0.95 ? 3 * random.below(count / 3) + (source % 3) : random.below(count),
    })),
  );
  return {
    nodes,
    edges,
    graph: graphOf({ node: nodes }, [["node", "edge", "node", [...edges, ...reversed(edges)]]]),
  };
}

/** Rings and stars of 5 to 12 nodes that are all alike. */
export function shapes(count = 60) {
  const [nodes, edges] = [[], []];
  const graphs = Array.from({ length: count }, (_, graph) => {
    const [size, first, isRing] = [5 + ((graph >> 1) % 8), nodes.length, graph % 2 === 0];
    for (let at = 0; at < size; at++) {
      nodes.push({ graph });
      if (isRing || at > 0)
        edges.push({ source: first + at, target: isRing ? first + ((at + 1) % size) : first });
    }
    return { shape: isRing ? "ring" : "star" };
  });
  return {
    nodes,
    edges,
    graphs,
    graph: graphOf({ node: nodes }, [["node", "edge", "node", [...edges, ...reversed(edges)]]], graphs),
  };
}
