import { sum } from "../../numeric/summary";
import { columnLength, valueAt, type Column } from "../../runtime/column";
import { InputError, quotedList } from "../../runtime/errors";
import type { Attributed, EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { numberAlike } from "./pairs";

export const sizeOf = (set: { ids: Column }) => columnLength(set.ids);
export const graphCount = ({ graphs }: Graph) => (graphs ? sizeOf(graphs) : 1);
export const totalNodes = ({ nodes }: Graph) => sum(nodes.map(sizeOf));
export const totalEdges = ({ edges }: Graph) => sum(edges.map(({ from }) => from.length));
export const typeAt = (graph: Graph, type: string) => graph.nodes.findIndex((set) => set.type === type);
export const nodesOf = (graph: Graph, type: string) => graph.nodes[typeAt(graph, type)];
export const textAt = (column: Column, row: number) => String(valueAt(column, row) ?? "");
export const textsOf = (column: Column) =>
  Array.from({ length: columnLength(column) }, (_, row) => textAt(column, row));
export const columnNamed = (set: Attributed | undefined, name?: string) =>
  set?.attributes.find((column) => column.name === name);

/** Equal values have equal codes, from 0 up. */
export const codesOf = (column: Column) =>
  column.type === "text" ? column.codes.map((code) => code + 1) : numberAlike(column.values);

export const listed = (names: Iterable<string>) => quotedList([...new Set(names)], 8) || "none";

/** The node sets of a type, or all. */
export function chosenNodes(graph: Graph, type?: string): NodeSet[] {
  const sets = graph.nodes.filter((set) => !type || set.type === type);
  if (type && sets.length === 0)
    throw new InputError(
      `There is no node type "${type}". The types are ${listed(graph.nodes.map((set) => set.type))}.`,
    );
  return sets;
}

/** The edge sets of a relation, or all. */
export function chosenEdges(graph: Graph, relation?: string): EdgeSet[] {
  const sets = graph.edges.filter((set) => !relation || set.relation === relation);
  if (relation && sets.length === 0)
    throw new InputError(
      `There is no relation "${relation}". The relations are ${listed(graph.edges.map((set) => set.relation))}.`,
    );
  return sets;
}

export function onlyOne<Item>(sets: Item[], what: string): Item {
  if (sets.length !== 1) throw new InputError(`Choose one ${what}: this graph has ${sets.length}.`);
  return sets[0];
}

export function withEdges(
  graph: Graph,
  relation: string | undefined,
  change: (set: EdgeSet) => EdgeSet,
): Graph {
  const chosen = chosenEdges(graph, relation);
  return { ...graph, edges: graph.edges.map((set) => (chosen.includes(set) ? change(set) : set)) };
}

export function checkAttribute(sets: Attributed[], name: string | undefined, owners: string): void {
  if (sets.some((set) => columnNamed(set, name))) return;
  const known = listed(sets.flatMap((set) => set.attributes.map((column) => column.name)));
  throw new InputError(
    name
      ? `The ${owners} have no attribute "${name}". They have ${known}.`
      : `Choose the attribute that holds the label. The ${owners} have ${known}.`,
  );
}

export function otherGraph(spec: { with?: string }, context: { graph(name: string): Graph }): Graph {
  if (!spec.with) throw new InputError("Choose the other graph.");
  return context.graph(spec.with);
}
