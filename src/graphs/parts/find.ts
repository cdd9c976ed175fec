import { columnLength, valueAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Attributed, EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { numberAlike } from "./pairs";

export const sizeOf = (set: { ids: Column }) => columnLength(set.ids);
export const typeAt = (graph: Graph, type: string) => graph.nodes.findIndex((set) => set.type === type);
export const nodesOf = (graph: Graph, type: string) => graph.nodes[typeAt(graph, type)];
export const textAt = (column: Column, row: number) => String(valueAt(column, row) ?? "");
export const textsOf = (column: Column) =>
  Array.from({ length: columnLength(column) }, (_, row) => textAt(column, row));
export const columnNamed = (set: Attributed, name?: string) =>
  set.attributes.find((column) => column.name === name);
export const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Equal values have equal codes, from 0 up. */
export const codesOf = (column: Column) =>
  column.type === "text" ? column.codes.map((code) => code + 1) : numberAlike(column.values);

export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)];
  return (
    all
      .slice(0, 8)
      .map((name) => `"${name}"`)
      .join(", ") + (all.length > 8 ? ", …" : "") || "none"
  );
}

/** The items of `a, b, "c, d"`. */
export function itemsOf(list: string | undefined, what: string): string[] {
  const items = Array.from(
    (list ?? "").matchAll(/\s*"([^"]*)"|[^,\n]+/g),
    ([all, quoted]) => quoted ?? all.trim(),
  ).filter(Boolean);
  if (items.length === 0) throw new InputError(`Enter the ${what}, with commas between them.`);
  return items;
}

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

export function onlyOne<Set>(sets: Set[], what: string): Set {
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

/** Marks the rows that hold one of the items. An item that no column holds is most likely a slip, so it is an error. */
export function marksOf(columns: (Column | number)[], items: string[], what: string): Uint8Array[] {
  const [wanted, absent] = [new Set(items), new Set(items)];
  const marks = columns.map((column) =>
    typeof column === "number"
      ? new Uint8Array(column)
      : new Uint8Array(columnLength(column)).map((_, row) => {
          const value = textAt(column, row);
          absent.delete(value);
          return Number(wanted.has(value));
        }),
  );
  if (absent.size === 0) return marks;
  const known = listed(columns.flatMap((column) => (typeof column === "number" ? [] : textsOf(column))));
  throw new InputError(`There is no ${what} ${listed(absent)}. There are ${known}.`);
}

/** By node type. In a sequence, an id stands for its node in every snapshot. */
export function nodesWithIds(graph: Graph, { type, ids }: { type?: string; ids?: string }): Uint8Array[] {
  const chosen = chosenNodes(graph, type);
  return marksOf(
    graph.nodes.map((set) => (chosen.includes(set) ? set.ids : sizeOf(set))),
    itemsOf(ids, "nodes' ids"),
    "node",
  );
}

interface Labels {
  attribute?: string;
  values?: string;
}

export function nodesWithLabels(graph: Graph, { type, attribute, values }: Labels & { type?: string }) {
  const chosen = chosenNodes(graph, type);
  checkAttribute(chosen, attribute, "nodes");
  const columns = graph.nodes.map(
    (set) => (chosen.includes(set) && columnNamed(set, attribute)) || sizeOf(set),
  );
  return marksOf(columns, itemsOf(values, "labels"), "label");
}

export function edgesWithLabels(
  graph: Graph,
  { relation, attribute, values }: Labels & { relation?: string },
) {
  const chosen = chosenEdges(graph, relation);
  checkAttribute(chosen, attribute, "edges");
  const columns = graph.edges.map(
    (set) => (chosen.includes(set) && columnNamed(set, attribute)) || set.from.length,
  );
  return marksOf(columns, itemsOf(values, "labels"), "label");
}

/** By node type, the nodes that an edge touches. */
export function linkedNodes(graph: Graph): Uint8Array[] {
  const marks = graph.nodes.map((set) => new Uint8Array(sizeOf(set)));
  for (const { source, target, from, to } of graph.edges) {
    const [sources, targets] = [marks[typeAt(graph, source)], marks[typeAt(graph, target)]];
    from.forEach((node, edge) => (sources[node] = targets[to[edge]] = 1));
  }
  return marks;
}

export function otherGraph(spec: { with?: string }, context: { graph(name: string): Graph }): Graph {
  if (!spec.with) throw new InputError("Choose the other graph.");
  return context.graph(spec.with);
}

/** A name that is not yet in `taken`, which holds lower case because tables ignore case. */
export function freshName(name: string, taken: Set<string>): string {
  let fresh = name;
  for (let copy = 2; taken.has(fresh.toLowerCase()); copy++) fresh = `${name}_${copy}`;
  taken.add(fresh.toLowerCase());
  return fresh;
}
