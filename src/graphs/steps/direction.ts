import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { chosenEdges } from "../parts/find";
import { keepEdges, turned } from "../parts/keep";
import { mirrorsOf, reverseName, reverseRelation, withoutWayBack } from "../parts/mirrors";
import { stackEdges } from "../parts/stack";
import type { StepResult } from "./kind";
import type { BidirectStep } from "./kinds/bidirect";
import type { OneWayStep } from "./kinds/one-way";

/** The place of the relation that holds the ways back of another's edges, or -1. */
function partnerOf(graph: Graph, at: number): number {
  const set = graph.edges[at];
  const named = graph.edges.findIndex(
    (back) =>
      back.source === set.target &&
      back.target === set.source &&
      (back.relation === reverseName(set.relation) || set.relation === reverseName(back.relation)),
  );
  return named >= 0 ? named : set.source === set.target ? at : (mirrorsOf(graph)[at] ?? -1);
}

export function bidirect(step: BidirectStep, graph: Graph): StepResult {
  const edges = [...graph.edges];
  for (const set of chosenEdges(graph, step.relation)) {
    const partner = partnerOf(graph, graph.edges.indexOf(set));
    if (partner < 0) edges.push(reverseRelation(set));
    else edges[partner] = stackEdges([edges[partner], turned(withoutWayBack(set, edges[partner]))]);
  }
  return { graph: { ...graph, edges } };
}

export function oneWay(step: OneWayStep, graph: Graph): StepResult {
  const edges: (EdgeSet | undefined)[] = [...graph.edges];
  for (const chosen of chosenEdges(graph, step.relation)) {
    const at = graph.edges.indexOf(chosen);
    const partner = partnerOf(graph, at);
    const [set, back] = [edges[at], edges[partner]];
    if (!set || !back) continue;
    if (partner === at) {
      const forwards = keepEdges(set, (edge) => set.from[edge] <= set.to[edge]);
      const backwards = keepEdges(set, (edge) => set.from[edge] > set.to[edge]);
      edges[at] = stackEdges([forwards, withoutWayBack(backwards, forwards)]);
    } else {
      const rest = withoutWayBack(back, set);
      edges[partner] = rest.from.length > 0 ? rest : undefined;
    }
  }
  return { graph: { ...graph, edges: edges.filter((set) => set !== undefined) } };
}
