import { indicesWhere } from "../../numeric/summary";
import type { EdgeSet } from "../../runtime/graph/graph";
import { countUp, groupBy } from "../../runtime/graph/sparse-rows";
import { gather } from "../parts/columns";
import { edgesAt } from "../parts/keep";
import { reverseRelation } from "../parts/mirrors";
import { joinInts } from "../parts/pairs";
import { edgeKey, groupAlike, stackEdges } from "../parts/stack";

/** Sets of one (source, relation, target) become one. */
export const joinAlike = (sets: EdgeSet[]): EdgeSet[] =>
  groupAlike(sets, edgeKey).map((alike) => (alike.length === 1 ? alike[0] : stackEdges(alike)));

/** The edges whose reverse is not there. Each edge answers for one reverse only, so multi-edges stay as many. */
function unanswered({ from, to, weights, attributes }: EdgeSet, nodes: number, by?: string): Int32Array {
  const moments = attributes.find((column) => column.name.toLowerCase() === by?.toLowerCase());
  const moment = moments?.type === "text" ? moments.codes : moments?.values;
  const [low, high] = [from.slice(), to.slice()];
  for (let at = 0; at < from.length; at++) {
    low[at] = Math.min(from[at], to[at]);
    high[at] = Math.max(from[at], to[at]);
  }
  // Two counting sorts bring the edges between one pair of nodes together.
  const byHigh = groupBy(high, nodes).order;
  const order = gather(byHigh, groupBy(gather(low, byHigh), nodes).order);
  const open = new Uint8Array(from.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    const first = order[start];
    while (end < order.length && low[order[end]] === low[first] && high[order[end]] === high[first]) end++;
    if (low[first] === high[first]) continue;
    open[first] = 1;
    if (end - start === 1) continue;
    const waiting = new Map<string, number[]>();
    for (const edge of order.subarray(start, end)) {
      const key = `${weights?.[edge]} ${moment?.[edge]}`;
      const edges = waiting.get(key) ?? [];
      if (edges.length > 0 && from[edges[0]] !== from[edge]) open[edges.pop()!] = 0;
      else {
        open[edge] = 1;
        edges.push(edge);
        waiting.set(key, edges);
      }
    }
  }
  return indicesWhere(from.length, (edge) => open[edge] === 1);
}

/**
 * Within a node type, adds each reverse edge that is not there with the same weight and the same value of `by`.
 * Between types, adds the reverse relation.
 */
export function withReverses(sets: EdgeSet[], by?: string): EdgeSet[] {
  return sets.flatMap((set) => {
    if (set.source !== set.target) return [set, reverseRelation(set)];
    const nodes = set.from.reduce((most, node, at) => Math.max(most, node + 1, set.to[at] + 1), 0);
    const added = unanswered(set, nodes, by);
    const both = edgesAt(set, joinInts([countUp(set.from.length), added]));
    both.from.set(gather(set.to, added), set.from.length);
    both.to.set(gather(set.from, added), set.from.length);
    return [both];
  });
}
