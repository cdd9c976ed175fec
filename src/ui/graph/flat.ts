import { sum } from "../../numeric/summary";
import { columnLength, valueAt } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";

/** A graph whose nodes count on from one type to the next. */
export type Flat = ReturnType<typeof flatten>;

export function flatten(graph: Graph) {
  const starts = [0];
  for (const { ids } of graph.nodes) starts.push(starts.at(-1)! + columnLength(ids));
  const count = starts.at(-1)!;
  const [types, members] = [new Int32Array(count), new Int32Array(count)];
  graph.nodes.forEach((set, type) => {
    types.fill(type, starts[type], starts[type + 1]);
    if (set.graph) members.set(set.graph, starts[type]);
  });

  // Edge e runs from ends[2e] to ends[2e + 1].
  const ends = new Int32Array(2 * sum(graph.edges.map(({ from }) => from.length)));
  const startOf = (type: string) => starts[graph.nodes.findIndex((set) => set.type === type)];
  let end = 0;
  for (const { source, target, from, to } of graph.edges) {
    const [firstSource, firstTarget] = [startOf(source), startOf(target)];
    for (let at = 0; at < from.length; at++) {
      ends[end++] = firstSource + from[at];
      ends[end++] = firstTarget + to[at];
    }
  }
  const { offsets, order } = groupBy(ends, count);
  const rowOf = (node: number) => node - starts[types[node]];
  const endsAt = (node: number) => order.subarray(offsets[node], offsets[node + 1]);
  return {
    graph,
    count,
    types,
    members,
    rowOf,
    /** An even end is one that an edge leaves from. */
    endsAt,
    across: (end: number) => ends[end ^ 1],
    degreeOf: (node: number) => offsets[node + 1] - offsets[node],
    neighboursOf: (node: number) => new Set(endsAt(node).map((end) => ends[end ^ 1])),
    nameOf: (node: number) => String(valueAt(graph.nodes[types[node]].ids, rowOf(node))),
  };
}

/** Finds a node by its id or, failing that, by a part of the id or of a text attribute. */
export function findNode(flat: Flat, text: string, member: number): number | undefined {
  const wanted = text.trim().toLowerCase();
  const textsOf = flat.graph.nodes.map((set) => set.attributes.filter(({ type }) => type === "text"));
  const holds = (value: unknown) => value !== null && String(value).toLowerCase().includes(wanted);
  const tests = [
    (node: number) => flat.nameOf(node).toLowerCase() === wanted,
    (node: number) => holds(flat.nameOf(node)),
    (node: number) => textsOf[flat.types[node]].some((column) => holds(valueAt(column, flat.rowOf(node)))),
  ];
  for (const test of tests) {
    const found = flat.types.findIndex((_, node) => flat.members[node] === member && test(node));
    const anywhere = found >= 0 || !flat.graph.graphs ? found : flat.types.findIndex((_, node) => test(node));
    if (anywhere >= 0) return anywhere;
  }
  return undefined;
}
