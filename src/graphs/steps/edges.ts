import { indicesWhere, sum } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { pick } from "../parts/columns";
import {
  checkAttribute,
  chosenEdges,
  codesOf,
  columnNamed,
  nodesOf,
  onlyOne,
  sizeOf,
  textsOf,
  withEdges,
} from "../parts/find";
import { keepEdges } from "../parts/keep";
import { checkSize } from "../parts/limit";
import { edgesWithLabels, itemsOf } from "../parts/marks";
import { groupsOf, mergeEdgeGroups } from "../parts/merge";
import { firstAlike } from "../parts/pairs";
import { appendEdges, weightsOf } from "../parts/stack";
import type { StepResult } from "./kind";
import type { AddEdgesStep } from "./kinds/add-edges";
import type { AddSelfLoopsStep } from "./kinds/add-self-loops";
import type { MergeEdgesStep } from "./kinds/merge-edges";
import type { RemoveEdgesStep } from "./kinds/remove-edges";
import type { RemoveSelfLoopsStep } from "./kinds/remove-self-loops";

function namedPairs(step: { from?: string; to?: string }): [string, string][] {
  const [from, to] = [itemsOf(step.from, "ids under From"), itemsOf(step.to, "ids under To")];
  if (from.length !== to.length && from.length > 1 && to.length > 1)
    throw new InputError(
      `From has ${from.length} ids and To has ${to.length}. Give both the same number, or one of them a single id.`,
    );
  return Array.from({ length: Math.max(from.length, to.length) }, (_, at) => [
    from[at] ?? from[0],
    to[at] ?? to[0],
  ]);
}

/** For each of the ids, its node in each graph. */
function placesById(set: NodeSet, ids: string[]) {
  const places = new Map(ids.map((id) => [id, new Map<number, number>()]));
  textsOf(set.ids).forEach((id, node) => places.get(id)?.set(set.graph?.[node] ?? 0, node));
  for (const [id, nodes] of places)
    if (nodes.size === 0)
      throw new InputError(`There is no node "${id}" of the type "${set.type}". Add it in an earlier step.`);
  return places;
}

/** Where there are many graphs, each that has both nodes gets the edge. */
export function addEdges(step: AddEdgesStep, graph: Graph): StepResult {
  const set = onlyOne(chosenEdges(graph, step.relation), "relation");
  const pairs = namedPairs(step);
  const [sources, targets] = [set.source, set.target].map((type, end) =>
    placesById(
      nodesOf(graph, type),
      pairs.map((pair) => pair[end]),
    ),
  );
  checkSize(
    sum(pairs.map(([from, to]) => Math.min(sources.get(from)!.size, targets.get(to)!.size))),
    "edges",
    "Add fewer, as each graph gets them all.",
  );
  const ends = pairs.flatMap(([from, to]) => {
    const shared = [...sources.get(from)!].filter(([at]) => targets.get(to)!.has(at));
    if (shared.length === 0)
      throw new InputError(`"${from}" and "${to}" are in different graphs, so no edge can join them.`);
    return shared.map(([at, node]) => [node, targets.get(to)!.get(at)!]);
  });
  return {
    graph: withEdges(graph, step.relation, () =>
      appendEdges(
        set,
        ends.map(([from]) => from),
        ends.map(([, to]) => to),
        step.weight,
      ),
    ),
  };
}

export function removeEdges(step: RemoveEdgesStep, graph: Graph): StepResult {
  if (step.by === "all")
    return { graph: withEdges(graph, step.relation, (set) => keepEdges(set, () => false)) };
  if (step.by === "label") {
    const marks = edgesWithLabels(graph, step);
    return {
      graph: { ...graph, edges: graph.edges.map((set, at) => keepEdges(set, (edge) => !marks[at][edge])) },
    };
  }
  const pairs = namedPairs(step).map(([from, to]) => `"${from}" to "${to}"`);
  const [wanted, absent] = [new Set(pairs), new Set(pairs)];
  const rest = withEdges(graph, step.relation, (set) => {
    const [sources, targets] = [set.source, set.target].map((type) => textsOf(nodesOf(graph, type).ids));
    return keepEdges(set, (edge) => {
      const pair = `"${sources[set.from[edge]]}" to "${targets[set.to[edge]]}"`;
      absent.delete(pair);
      return !wanted.has(pair);
    });
  });
  if (absent.size > 0)
    throw new InputError(`There is no edge from ${[...absent][0]}. Check the ids and the direction.`);
  return { graph: rest };
}

export function addSelfLoops(step: AddSelfLoopsStep, graph: Graph): StepResult {
  if (!chosenEdges(graph, step.relation).some((set) => set.source === set.target))
    throw new InputError(
      "Self-loops need a relation from a node type to the same type, and there is none here.",
    );
  return {
    graph: withEdges(graph, step.relation, (set) => {
      if (set.source !== set.target) return set;
      const looped = new Uint8Array(sizeOf(nodesOf(graph, set.source)));
      set.from.forEach((node, edge) => node === set.to[edge] && (looped[node] = 1));
      const nodes = indicesWhere(looped.length, (node) => !looped[node]);
      return appendEdges(set, nodes, nodes, step.weight);
    }),
  };
}

export function removeSelfLoops(step: RemoveSelfLoopsStep, graph: Graph): StepResult {
  return {
    graph: withEdges(graph, step.relation, (set) =>
      keepEdges(set, (edge) => set.source !== set.target || set.from[edge] !== set.to[edge]),
    ),
  };
}

/** What makes two edges the same: their ends, and their label if one is named. */
export function edgeKeys(set: EdgeSet, label?: string): Int32Array[] {
  const column = columnNamed(set, label);
  return column ? [set.from, set.to, codesOf(column)] : [set.from, set.to];
}

export function mergeEdges(step: MergeEdgesStep, graph: Graph): StepResult {
  if (step.label) checkAttribute(chosenEdges(graph, step.relation), step.label, "edges");
  return {
    graph: withEdges(graph, step.relation, (set) => {
      const groups = groupsOf(firstAlike(edgeKeys(set, step.label)));
      if (groups.heads.length === set.from.length) return set;
      const merged = mergeEdgeGroups(
        step.weights === "sum" ? { ...set, weights: weightsOf(set) } : set,
        groups,
        step.weights,
        step.attributes,
      );
      // A label that is a number is not to be summed.
      const attributes = merged.attributes.map((column, at) =>
        column.name === step.label ? pick(set.attributes[at], groups.heads) : column,
      );
      return { ...merged, attributes };
    }),
  };
}
