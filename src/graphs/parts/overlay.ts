import type { EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { pick } from "./columns";
import { codesOf, sizeOf, typeAt } from "./find";
import { movedEdges } from "./keep";
import { groupsOf, mergeAttributes, type Groups } from "./merge";
import { firstAlike } from "./pairs";
import { edgeKey, groupAlike, stackEdges, stackNodes, stackWithIds } from "./stack";

/** Two graphs side by side: in each set, the rows of the first and then those of the second. */
export function sideBySide(ours: Graph, theirs: Graph): Graph {
  const start = ours.graphs ? sizeOf(ours.graphs) : 0;
  const nodes = theirs.nodes.map((set) => ({ ...set, graph: set.graph?.map((at) => at + start) }));
  const places = theirs.nodes.map((set) => {
    const before = nodeCount(ours, set);
    return countUp(sizeOf(set)).map((node) => node + before);
  });
  const edges = theirs.edges.map((set) => movedEdges(theirs, set, places));
  return {
    nodes: groupAlike([...ours.nodes, ...nodes], (set) => set.type).map(stackNodes),
    edges: groupAlike([...ours.edges, ...edges], edgeKey).map(stackEdges),
    ...(ours.graphs && { graphs: stackWithIds([ours.graphs, theirs.graphs!]) }),
  };
}

/** How many rows a graph has in its set of the same name. */
export const nodeCount = (graph: Graph, { type }: NodeSet) =>
  typeAt(graph, type) < 0 ? 0 : sizeOf(graph.nodes[typeAt(graph, type)]);
export const edgeCount = (graph: Graph, set: EdgeSet) =>
  graph.edges.find((each) => edgeKey(each) === edgeKey(set))?.from.length ?? 0;

/** Makes one of the graphs with the same id, and of the nodes with the same id in them. All edges stay. */
export function mergeByIds(both: Graph): { graph: Graph; groups: Groups[] } {
  const graphCodes = both.graphs && codesOf(both.graphs.ids);
  const graphs = graphCodes && groupsOf(firstAlike([graphCodes, graphCodes]));
  const within = both.nodes.map(
    (set) => set.graph?.map((at) => graphs!.of[at]) ?? new Int32Array(sizeOf(set)),
  );
  const groups = both.nodes.map((set, type) => groupsOf(firstAlike([within[type], codesOf(set.ids)])));
  const graph = {
    nodes: both.nodes.map((set, type) => ({
      type: set.type,
      ...mergeAttributes(set, groups[type], "first"),
      ids: pick(set.ids, groups[type].heads),
      ...(graphs && { graph: groups[type].heads.map((node) => within[type][node]) }),
    })),
    edges: both.edges.map((set) =>
      movedEdges(
        both,
        set,
        groups.map(({ of }) => of),
      ),
    ),
    ...(graphs && {
      graphs: {
        ...mergeAttributes(both.graphs!, graphs, "first"),
        ids: pick(both.graphs!.ids, graphs.heads),
      },
    }),
  };
  return { graph, groups };
}
