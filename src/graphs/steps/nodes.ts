import { textColumn, type Column } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { chosenNodes, graphCount, onlyOne, textsOf } from "../parts/find";
import { keepNodes } from "../parts/keep";
import { checkSize } from "../parts/limit";
import { itemsOf, linkedNodes, nodesWithIds, nodesWithLabels } from "../parts/marks";
import { stackNodes } from "../parts/stack";
import type { StepResult } from "./kind";
import type { AddNodesStep } from "./kinds/add-nodes";
import type { RemoveNodesStep } from "./kinds/remove-nodes";

/** Typed ids take the type of those that are there, if they read back the same in it. */
export function idsLike(known: Column, ids: string[]): Column {
  const { name, type } = known;
  if (type === "text") return textColumn(name, ids);
  const read = (id: string) =>
    type === "date" ? Date.parse(id) : type === "timestamp" ? Date.parse(`${id}Z`) : Number(id);
  const values = Float64Array.from(ids, read);
  const column: Column = {
    name,
    type: type === "integer" && !values.every(Number.isInteger) ? "number" : type,
    values,
  };
  return textsOf(column).every((id, at) => id === ids[at]) ? column : textColumn(name, ids);
}

/** Where there are many graphs, each that lacks a node gets it. */
export function addNodes(step: AddNodesStep, graph: Graph): StepResult {
  const set = onlyOne(chosenNodes(graph, step.type), "node type");
  const wanted = new Set(itemsOf(step.ids, "new nodes' ids"));
  const known = new Set(
    textsOf(set.ids).flatMap((id, node) => (wanted.has(id) ? `${set.graph?.[node] ?? 0} ${id}` : [])),
  );
  checkSize(wanted.size * graphCount(graph), "nodes", "Add fewer, as each graph gets them all.");
  const fresh = Array.from({ length: graphCount(graph) }, (_, at) =>
    [...wanted].filter((id) => !known.has(`${at} ${id}`)).map((id) => ({ id, at })),
  ).flat();
  const added = {
    type: set.type,
    attributes: [],
    ids: idsLike(
      set.ids,
      fresh.map(({ id }) => id),
    ),
    graph: Int32Array.from(fresh, ({ at }) => at),
  };
  return {
    graph: { ...graph, nodes: graph.nodes.map((each) => (each === set ? stackNodes([set, added]) : each)) },
    notes: known.size > 0 ? [`Skipped ${plural(known.size, "node")} that the graph already had.`] : [],
  };
}

export function removeNodes(step: RemoveNodesStep, graph: Graph): StepResult {
  if (step.by === "isolated") {
    const [chosen, linked] = [chosenNodes(graph, step.type), linkedNodes(graph)];
    return {
      graph: keepNodes(
        graph,
        (type, node) => linked[type][node] === 1 || !chosen.includes(graph.nodes[type]),
      ),
    };
  }
  const marks = step.by === "ids" ? nodesWithIds(graph, step) : nodesWithLabels(graph, step);
  return { graph: keepNodes(graph, (type, node) => !marks[type][node]) };
}
