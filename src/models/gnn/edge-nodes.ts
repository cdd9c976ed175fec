import { pick, serial } from "../../graphs/parts/columns";
import { codesOf, columnNamed, nodesOf } from "../../graphs/parts/find";
import { keepEdges } from "../../graphs/parts/keep";
import { mirrorsOf, reverseName, reverseRelation } from "../../graphs/parts/mirrors";
import { pairUp } from "../../graphs/parts/pairs";
import { numberColumn, type Column } from "../../runtime/column";
import { freshName } from "../../runtime/fresh-name";
import type { GraphEncoding } from "../../runtime/graph/format";
import type { EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";

// An edge that has a time, or a value to predict, is learnt as a node between its two ends.

export const ENDS = ["source", "target"] as const;
export type EdgeNodes = NodeSet & { relation?: string };
export type EndEdges = EdgeSet & { end?: (typeof ENDS)[number] };
export type LearntGraph = Omit<Graph, "nodes" | "edges"> & { nodes: EdgeNodes[]; edges: EndEdges[] };

/** Whether these edges are only the way back of another relation's. */
export const isWayBack = ({ edges }: Graph, set: EdgeSet) =>
  edges.some(
    (other) =>
      set.relation === reverseName(other.relation) &&
      set.source === other.target &&
      set.target === other.source,
  );

/**
 * Keeps one direction of each undirected edge. Otherwise the net could be tested on one direction after learning the
 * other.
 */
function oneWay(graph: Graph, set: EdgeSet): EdgeSet {
  const at = graph.edges.indexOf(set);
  if (set.source !== set.target || mirrorsOf(graph)[at] !== at) return set;
  const values = set.attributes.map(codesOf);
  const twins = pairUp([set.from, set.to, ...values], [set.to, set.from, ...values]);
  return keepEdges(set, (edge) => twins[edge] < 0 || twins[edge] >= edge);
}

function convert(graph: Graph, relations: string[]): LearntGraph {
  const chosen = graph.edges.filter(({ relation }) => relations.includes(relation));
  const types = new Set(graph.nodes.map(({ type }) => type.toLowerCase()));
  const nodes: EdgeNodes[] = [...graph.nodes];
  const edges: EndEdges[] = graph.edges.filter(
    (set) =>
      !chosen.includes(set) &&
      !(isWayBack(graph, set) && relations.some((name) => reverseName(name) === set.relation)),
  );
  for (const set of chosen.map((each) => oneWay(graph, each))) {
    const { relation, from, to, weights, attributes, sparse, times } = set;
    const type = freshName(relation, types);
    const members = nodesOf(graph, set.source).graph;
    nodes.push({
      type,
      relation,
      ids: serial("id", from.length),
      attributes:
        weights && !columnNamed(set, "weight")
          ? [...attributes, numberColumn("weight", weights)]
          : attributes,
      sparse,
      times,
      graph: members && from.map((node) => members[node]),
    });
    for (const end of ENDS) {
      const toEnd = {
        source: type,
        relation: `${type}_${end}`,
        target: set[end],
        from: countUp(from.length),
        to: end === "source" ? from : to,
        attributes: [],
      };
      edges.push({ ...toEnd, end }, reverseRelation(toEnd));
    }
  }
  return { ...graph, nodes, edges };
}

const latest = new WeakMap<Graph, { key: string; learnt: LearntGraph }>();

/** The graph with the edges of some relations as nodes, of types that come after its own. */
export function withEdgeNodes(graph: Graph, relations: string[] = []): LearntGraph {
  if (relations.length === 0) return graph;
  const key = JSON.stringify(relations);
  if (latest.get(graph)?.key !== key) latest.set(graph, { key, learnt: convert(graph, relations) });
  return latest.get(graph)!.learnt;
}

/** The graph in the form that a net was trained on. */
export const asLearntBy = ({ nodes }: GraphEncoding, graph: Graph) =>
  withEdgeNodes(graph, [...new Set(nodes.flatMap(({ relation }) => relation ?? []))]);

/** The ids of the two ends of each edge that has become a node of this type. */
export const endIds = (graph: LearntGraph, type: string): Column[] =>
  graph.edges
    .filter(({ source, end }) => end && source === type)
    .map(({ target, to, end }) => ({ ...pick(nodesOf(graph, target).ids, to), name: end! }));
