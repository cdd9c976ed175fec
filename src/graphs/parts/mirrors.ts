import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { keepEdges, turned } from "./keep";
import { pairUp } from "./pairs";

const MAX_NODES = 2 ** 26;

export const pairKey = (from: number, to: number) => from * MAX_NODES + to;
export const reverseName = (relation: string) => `rev_${relation}`;

function distinctPairs(from: Int32Array, to: Int32Array): Float64Array {
  const keys = new Float64Array(from.length).map((_, edge) => pairKey(from[edge], to[edge])).sort();
  return keys.filter((key, at) => key !== keys[at - 1]);
}

const mirrorsByGraph = new WeakMap<Graph, (number | undefined)[]>();

/** For each relation, the one that has just its edges the other way round: itself, if it is undirected. */
export function mirrorsOf(graph: Graph): (number | undefined)[] {
  const known = mirrorsByGraph.get(graph);
  if (known) return known;
  const pairs = graph.edges.map(({ from, to }) => distinctPairs(from, to));
  const mirrors = graph.edges.map((set, own) => {
    const reversed = distinctPairs(set.to, set.from);
    const matches = (at: number) =>
      graph.edges[at].source === set.target &&
      graph.edges[at].target === set.source &&
      pairs[at].length === reversed.length &&
      pairs[at].every((key, place) => key === reversed[place]);
    return reversed.length > 0 ? [own, ...graph.edges.keys()].find(matches) : undefined;
  });
  mirrorsByGraph.set(graph, mirrors);
  return mirrors;
}

/** The edges of `set` that have no way back of their own in `back`. */
export function withoutWayBack(set: EdgeSet, back: EdgeSet): EdgeSet {
  const matches = pairUp([set.from, set.to], [back.to, back.from]);
  return keepEdges(set, (edge) => matches[edge] < 0);
}

export const reverseRelation = (set: EdgeSet): EdgeSet => ({
  ...turned(set),
  relation: reverseName(set.relation),
});
