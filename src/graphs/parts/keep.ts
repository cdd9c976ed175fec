import { indicesWhere } from "../../numeric/summary";
import type { Attributed, EdgeSet, Graph, NodeSet, SparseAttribute } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { gather, pick } from "./columns";
import { sizeOf, typeAt } from "./find";
import { checkSize } from "./limit";
import { placesOf } from "./pairs";

/** Each snapshot has its own copy of a node, and so of its sparse values. */
const MAX_COPIED = 100_000_000;

export function floatsAt(values: ArrayLike<number>, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
  return taken;
}

export function sparseAt(sparse: SparseAttribute, count: number, rows: Int32Array): SparseAttribute {
  const { offsets, order } = groupBy(sparse.rows, count);
  const size = rows.reduce((sum, row) => sum + offsets[row + 1] - offsets[row], 0);
  checkSize(
    size,
    `values of "${sparse.name}"`,
    "Make fewer copies, or leave it out.",
    Math.max(order.length, MAX_COPIED),
  );
  const [places, entries] = [new Int32Array(size), new Int32Array(size)];
  let next = 0;
  rows.forEach((row, place) => {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      places[next] = place;
      entries[next++] = order[at];
    }
  });
  return {
    ...sparse,
    rows: places,
    columns: entries.map((entry) => sparse.columns[entry]),
    values: floatsAt(sparse.values, entries),
  };
}

/** The attributes of some of `count` rows, in any order and with repeats. */
function attributesAt(
  { attributes, sparse, times }: Attributed,
  count: number,
  rows: Int32Array,
): Attributed {
  return {
    attributes: attributes.map((column) => pick(column, rows)),
    ...(sparse && { sparse: sparse.map((each) => sparseAt(each, count, rows)) }),
    ...(times && {
      times: { ...times, known: floatsAt(times.known, rows), cutoff: floatsAt(times.cutoff, rows) },
    }),
  };
}

export function edgesAt(set: EdgeSet, rows: Int32Array): EdgeSet {
  return {
    ...set,
    ...attributesAt(set, set.from.length, rows),
    from: gather(set.from, rows),
    to: gather(set.to, rows),
    ...(set.weights && { weights: floatsAt(set.weights, rows) }),
  };
}

export function keepEdges(set: EdgeSet, keep: (edge: number) => boolean): EdgeSet {
  const kept = indicesWhere(set.from.length, keep);
  return kept.length === set.from.length ? set : edgesAt(set, kept);
}

export function nodesAt(set: NodeSet, rows: Int32Array): NodeSet {
  return {
    ...set,
    ...attributesAt(set, sizeOf(set), rows),
    ids: pick(set.ids, rows),
    ...(set.graph && { graph: gather(set.graph, rows) }),
  };
}

/** The subgraph that some nodes induce. */
export function keepNodes(graph: Graph, keep: (type: number, node: number) => boolean): Graph {
  const kept = graph.nodes.map((set, type) => indicesWhere(sizeOf(set), (node) => keep(type, node)));
  const places = kept.map((rows, type) => placesOf(rows, sizeOf(graph.nodes[type])));
  return {
    ...graph,
    nodes: graph.nodes.map((set, type) =>
      kept[type].length === sizeOf(set) ? set : nodesAt(set, kept[type]),
    ),
    edges: graph.edges.map((set) => {
      const moved = movedEdges(graph, set, places);
      return keepEdges(moved, (edge) => moved.from[edge] >= 0 && moved.to[edge] >= 0);
    }),
  };
}

/** `places` has each node's new place, by the node types of `graph`. */
export function movedEdges(graph: Graph, set: EdgeSet, places: Int32Array[]): EdgeSet {
  const [sources, targets] = [places[typeAt(graph, set.source)], places[typeAt(graph, set.target)]];
  return { ...set, from: set.from.map((node) => sources[node]), to: set.to.map((node) => targets[node]) };
}

/** Some of many graphs, in the order of `rows`. */
export function graphsAt(graph: Graph, rows: Int32Array): Graph {
  const graphs = graph.graphs!;
  const places = placesOf(rows, sizeOf(graphs));
  const nodes = graph.nodes.map((set) => ({ ...set, graph: set.graph!.map((at) => places[at]) }));
  return keepNodes(
    {
      ...graph,
      nodes,
      graphs: { ...attributesAt(graphs, sizeOf(graphs), rows), ids: pick(graphs.ids, rows) },
    },
    (type, node) => nodes[type].graph[node] >= 0,
  );
}

export const turned = (set: EdgeSet): EdgeSet => ({
  ...set,
  source: set.target,
  target: set.source,
  from: set.to,
  to: set.from,
});
