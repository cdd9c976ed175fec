import { columnNamed, listed } from "../../graphs/parts/find";
import { columnOfValues, type Column } from "../../runtime/column";
import { InputError, quotedList } from "../../runtime/errors";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { idsOf } from "../../runtime/graph/predict";
import { isWayBack, type LearntGraph } from "./edge-nodes";
import type { GnnPlan, GnnSpec } from "./plan";

/** An attribute for the rows that are predicted: the graphs, or the nodes of each subject type in turn. */
export function subjectColumn(
  graph: Graph,
  { level, subjects }: Pick<GnnPlan, "level" | "subjects">,
  name: string,
): Column {
  const owners = level === "graph" ? [graph.graphs] : subjects.map((type) => graph.nodes[type]);
  const columns = owners.map((owner) => {
    const column = columnNamed(owner, name);
    if (column) return column;
    throw new InputError(
      `The ${level === "graph" ? "graphs" : `nodes "${(owner as Graph["nodes"][0]).type}"`} have no attribute "${name}".`,
    );
  });
  return columns.length === 1 ? columns[0] : columnOfValues(name, columns.flatMap(idsOf));
}

export function findSubjects(
  { target, links, nodeTypes }: GnnSpec,
  graph: LearntGraph,
): Pick<GnnPlan, "level" | "subjects" | "relation"> {
  const types = graph.nodes.map(({ type }) => type);
  if (links) {
    const relation = graph.edges.findIndex((set) => set.relation === links);
    if (relation < 0)
      throw new InputError(
        `The graph has no relation "${links}". It has ${listed(graph.edges.map((set) => set.relation))}.`,
      );
    const { source, target, from } = graph.edges[relation];
    if (from.length < 2) throw new InputError(`"${links}" has too few edges to learn from.`);
    return { level: "link", subjects: [types.indexOf(source), types.indexOf(target)], relation };
  }
  if (!nodeTypes && columnNamed(graph.graphs, target)) return { level: "graph", subjects: [] };
  const having = graph.nodes.flatMap((set, at) =>
    columnNamed(set, target) && (nodeTypes?.includes(set.relation ?? set.type) ?? true) ? at : [],
  );
  const ofNodes = having.filter((type) => !graph.nodes[type].relation);
  const subjects = ofNodes.length > 0 ? ofNodes : having;
  if (subjects.length > 0) return { level: "node", subjects };
  const names = [...graph.nodes, ...graph.edges, graph.graphs].flatMap(
    (owner) => owner?.attributes.map(({ name }) => name) ?? [],
  );
  throw new InputError(
    `No ${nodeTypes ? `node of the type ${quotedList(nodeTypes)}` : "node, edge or graph"} has an attribute "${target}". There are ${listed(names)}.`,
  );
}

/** The relations that must become nodes: the one with the target, and for a target with a time all that have one. */
export function edgeNodesFor({ target, links, nodeTypes }: GnnSpec, graph: Graph): string[] {
  if (links || (!nodeTypes && columnNamed(graph.graphs, target))) return [];
  const isSubject = (set: Attributed, name: string) =>
    columnNamed(set, target) && (nodeTypes?.includes(name) ?? true);
  const relations = graph.edges.filter((set) => !isWayBack(graph, set));
  const nodes = graph.nodes.filter((set) => isSubject(set, set.type));
  const edges = nodes.length > 0 ? [] : relations.filter((set) => isSubject(set, set.relation));
  const isTimed = [...nodes, ...edges].every(({ times }) => times);
  const chosen = relations.filter((set) => edges.includes(set) || (isTimed && set.times));
  return [...new Set(chosen.map(({ relation }) => relation))];
}
