import { indicesWhere } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { checkAttribute, listed, otherGraph, textsOf, typeAt } from "../parts/find";
import { graphsAt, keepEdges, keepNodes } from "../parts/keep";
import { groupsOf, mergeEdgeGroups } from "../parts/merge";
import { edgeCount, mergeByIds, nodeCount, sideBySide } from "../parts/overlay";
import { pairUp, placesOf } from "../parts/pairs";
import { edgeKey } from "../parts/stack";
import { edgeKeys } from "./edges";
import type { StepContext, StepResult } from "./kind";
import type { IntersectionStep } from "./kinds/intersection";
import type { UnionStep } from "./kinds/union";

/** Plain graphs match whatever their one node type and relation are called. */
export function namedLike(ours: Graph, theirs: Graph): Graph {
  if ([ours, theirs].some(({ nodes, edges }) => nodes.length !== 1 || edges.length !== 1)) return theirs;
  const [{ source, relation, target }] = ours.edges;
  return {
    ...theirs,
    nodes: [{ ...theirs.nodes[0], type: source }],
    edges: [{ ...theirs.edges[0], source, relation, target }],
  };
}

/** The union, with a mark on each edge that both graphs have. Multi-edges are matched one to one. */
function overlay(ours: Graph, theirs: Graph, label?: string) {
  if (!ours.graphs !== !theirs.graphs)
    throw new InputError(
      "One of the two holds many graphs and the other a single one. Unbatch the many first.",
    );
  if (label) checkAttribute([...ours.edges, ...theirs.edges], label, "edges");
  const { graph, groups } = mergeByIds(sideBySide(ours, theirs));
  const shared = graph.edges.map((set) => new Uint8Array(set.from.length));
  const edges = graph.edges.map((set, at) => {
    const [count, keys, first] = [edgeCount(ours, set), edgeKeys(set, label), countUp(set.from.length)];
    pairUp(
      keys.map((key) => key.subarray(count)),
      keys.map((key) => key.subarray(0, count)),
    ).forEach((match, edge) => {
      if (match >= 0) shared[at][(first[count + edge] = match)] = 1;
    });
    return mergeEdgeGroups(set, groupsOf(first), "first", "first");
  });
  return { graph: { ...graph, edges }, groups, shared };
}

export function union(step: UnionStep, graph: Graph, context: StepContext): StepResult {
  return { graph: overlay(graph, namedLike(graph, otherGraph(step, context)), step.label).graph };
}

export function intersection(step: IntersectionStep, ours: Graph, context: StepContext): StepResult {
  const theirs = namedLike(ours, otherGraph(step, context));
  const { graph, groups, shared } = overlay(ours, theirs, step.label);
  const counts = graph.nodes.map((set) => nodeCount(ours, set));
  const inTheirs = groups.map(({ of }, type) => placesOf(of.subarray(counts[type]), of.length));
  const common = keepNodes(
    { ...graph, edges: graph.edges.map((set, at) => keepEdges(set, (edge) => shared[at][edge] === 1)) },
    (type, node) => node < counts[type] && inTheirs[type][node] >= 0,
  );
  const nodes = common.nodes.filter(({ type }) => typeAt(ours, type) >= 0 && typeAt(theirs, type) >= 0);
  if (nodes.length === 0)
    throw new InputError(
      `The graphs share no node type. Name the other's like this one's: ${listed(ours.nodes.map((set) => set.type))}.`,
    );
  const edges = common.edges.filter((set) =>
    [ours, theirs].every((each) => each.edges.some((own) => edgeKey(own) === edgeKey(set))),
  );
  const result = { ...common, nodes, edges };
  if (!ours.graphs) return { graph: result };
  const [ids, theirIds] = [textsOf(ours.graphs.ids), new Set(textsOf(theirs.graphs!.ids))];
  return {
    graph: graphsAt(
      result,
      indicesWhere(ids.length, (at) => theirIds.has(ids[at])),
    ),
  };
}
