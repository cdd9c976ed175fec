import { columnLength, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import {
  checkAttribute,
  chosenEdges,
  chosenNodes,
  columnNamed,
  listed,
  sizeOf,
  textAt,
  textsOf,
  typeAt,
} from "./find";

/** The items of `a, b, "c, d"`. */
export function itemsOf(list: string | undefined, what: string): string[] {
  const items = Array.from(
    (list ?? "").matchAll(/\s*"([^"]*)"|[^,\n]+/g),
    ([all, quoted]) => quoted ?? all.trim(),
  ).filter(Boolean);
  if (items.length === 0) throw new InputError(`Enter the ${what}, with commas between them.`);
  return items;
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

/** Without ids: every node of the type. */
export function nodesWithIdsOrAll(graph: Graph, spec: { type?: string; ids?: string }): Uint8Array[] {
  if (spec.ids) return nodesWithIds(graph, spec);
  const chosen = chosenNodes(graph, spec.type);
  return graph.nodes.map((set) => new Uint8Array(sizeOf(set)).fill(Number(chosen.includes(set))));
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
