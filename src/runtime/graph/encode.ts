import { columnLength, valueAt } from "../column";
import { inputWidth, rowWriter } from "../encode";
import { InputError, quotedList } from "../errors";
import { requireNames } from "../reading/names";
import type { Encoding, GraphEncoding } from "./format";
import type { Attributed, Graph, NodeSet } from "./graph";
import { addRow, groupBy, sparseRows, type SparseRows } from "./sparse-rows";

/** A graph as a net sees it, with types and relations in the order of its encoding. */
export interface EncodedGraph {
  nodes: { count: number; features: SparseRows; graph: Int32Array }[];
  edges: {
    source: number;
    target: number;
    from: Int32Array;
    to: Int32Array;
    weights?: Float64Array;
    features: SparseRows;
  }[];
  graphs: { count: number; features: SparseRows };
}

export const encodedWidth = ({ features, sparse }: Encoding) =>
  sparse.reduce((sum, { keys }) => sum + keys.length, inputWidth(features));

/** The inputs for a node's age and its counts of edges. */
export const addedWidth = ({ nodes, relations }: GraphEncoding, index: number) =>
  (nodes[index].time?.scales.length ?? 0) +
  relations.filter(({ target, count }) => count && target === index).length;

export function nodeWidth(encoding: GraphEncoding, index: number): number {
  const { ids, meanOf = index } = encoding.nodes[index];
  return (ids?.length ?? (encodedWidth(encoding.nodes[meanOf]) || 1)) + addedWidth(encoding, index);
}

function encodeAttributes(
  { features, sparse }: Encoding,
  owner: Attributed | undefined,
  count: number,
): SparseRows {
  const { attributes = [], sparse: given = [] } = owner ?? {};
  const columns = new Map(attributes.map((column) => [column.name, column]));
  const used = count > 0 ? features : [];
  const names = requireNames(
    used.map(({ name }) => name),
    [...columns.keys()],
  );
  const write = rowWriter(
    used,
    names.map((name) => columns.get(name)!),
  );
  const dense = new Float64Array(inputWidth(features));
  let end = dense.length;
  const lists = sparse.flatMap(({ name, keys }) => {
    const slots = new Map(keys.map((key) => [key, end++]));
    const attribute = given.find((each) => each.name === name);
    return attribute
      ? { attribute, slots: attribute.keys.map((key) => slots.get(key)), ...groupBy(attribute.rows, count) }
      : [];
  });
  return sparseRows(count, end, (row, add) => {
    write(row, dense.fill(0), 0);
    for (let at = 0; at < dense.length; at++) add(at, dense[at]);
    for (const { attribute, slots, offsets, order } of lists) {
      for (const entry of order.subarray(offsets[row], offsets[row + 1])) {
        const slot = slots[attribute.columns[entry]];
        if (slot !== undefined) add(slot, attribute.values[entry] || 0);
      }
    }
  });
}

function toShares(rows: SparseRows): SparseRows {
  for (let row = 0; row + 1 < rows.offsets.length; row++) {
    const values = rows.values.subarray(rows.offsets[row], rows.offsets[row + 1]);
    const total = values.reduce((sum, value) => sum + Math.abs(value), 0) || 1;
    for (let at = 0; at < values.length; at++) values[at] /= total;
  }
  return rows;
}

function neighboursMean(
  graph: Pick<EncodedGraph, "edges">,
  type: number,
  count: number,
  of: number,
  theirs: SparseRows,
) {
  const lists = graph.edges.flatMap(({ source, target, from, to }) => [
    ...(source === of && target === type ? [{ ...groupBy(to, count), others: from }] : []),
    ...(source === type && target === of ? [{ ...groupBy(from, count), others: to }] : []),
  ]);
  return sparseRows(count, theirs.width, (node, add) => {
    const neighbours = new Set(
      lists.flatMap(({ offsets, order, others }) =>
        Array.from(order.subarray(offsets[node], offsets[node + 1]), (edge) => others[edge]),
      ),
    );
    for (const other of neighbours)
      addRow(theirs, other, (column, value) => add(column, value / neighbours.size));
  });
}

/** The graph's node sets in the order of the encoding. Where both have just one type, its name does not matter. */
export function nodeSetsOf({ nodes }: GraphEncoding, graph: Graph): NodeSet[] {
  if (nodes.length === 1 && graph.nodes.length === 1) return graph.nodes;
  return nodes.map(({ type }) => {
    const found = graph.nodes.find((set) => set.type === type);
    if (found) return found;
    throw new InputError(
      `The model needs nodes of the type "${type}", but the graph has ${quotedList(graph.nodes.map((set) => set.type))}.`,
    );
  });
}

/** The nodes' and edges' own inputs. */
export function encodeGraph(encoding: GraphEncoding, graph: Graph): EncodedGraph {
  const sets = nodeSetsOf(encoding, graph);
  const edges = encoding.relations.map((wanted) => {
    const { source, target } = wanted;
    const isAlone = encoding.relations.length === 1 && graph.edges.length === 1;
    const set = graph.edges.find(
      (each) =>
        each.source === sets[source].type &&
        each.target === sets[target].type &&
        (isAlone || each.relation === wanted.relation),
    );
    if (!set)
      throw new InputError(
        `The model needs the relation "${wanted.relation}" from ${sets[source].type} to ${sets[target].type}, which the graph lacks.`,
      );
    return {
      source,
      target,
      from: set.from,
      to: set.to,
      weights: set.weights,
      features: encodeAttributes(wanted, set, set.from.length),
    };
  });
  const counts = sets.map(({ ids }) => columnLength(ids));
  const own = encoding.nodes.map((wanted, at) => {
    const rows = encodeAttributes(wanted, sets[at], counts[at]);
    return wanted.shares ? toShares(rows) : rows;
  });
  const nodes = encoding.nodes.map(({ ids, meanOf }, at) => {
    const count = counts[at];
    const slots = new Map(ids?.map((id, slot) => [id, slot]));
    let features = own[at];
    if (meanOf !== undefined) features = neighboursMean({ edges }, at, count, meanOf, own[meanOf]);
    else if (features.width === 0) {
      features = sparseRows(count, ids?.length ?? 1, (node, add) => {
        const slot = ids ? slots.get(String(valueAt(sets[at].ids, node))) : 0;
        if (slot !== undefined) add(slot, 1);
      });
    }
    return { count, features, graph: sets[at].graph ?? new Int32Array(count) };
  });
  const count = graph.graphs ? columnLength(graph.graphs.ids) : 1;
  return {
    nodes,
    edges,
    graphs: { count, features: encodeAttributes(encoding.graphs, graph.graphs, count) },
  };
}
