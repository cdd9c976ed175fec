import { indicesWhere, sum } from "../../numeric/summary";
import type { Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { graphCount, otherGraph, sizeOf, textsOf, totalEdges, totalNodes } from "../parts/find";
import { graphsAt } from "../parts/keep";
import { checkSize } from "../parts/limit";
import { itemsOf, marksOf } from "../parts/marks";
import { sideBySide } from "../parts/overlay";
import { joinInts } from "../parts/pairs";
import { namedLike } from "./combine";
import { idsLike } from "./nodes";
import type { StepContext, StepResult } from "./kind";
import type { AddSnapshotStep } from "./kinds/add-snapshot";
import type { BatchStep } from "./kinds/batch";
import type { RemoveSnapshotsStep } from "./kinds/remove-snapshots";
import type { UnbatchStep } from "./kinds/unbatch";

/** A few cells that each batch the one before with itself would otherwise double a graph without end. */
const MAX_BATCHED = 50_000_000;

function asMany(graph: Graph): Graph & Required<Pick<Graph, "graphs">> {
  if (graph.graphs) return { ...graph, graphs: graph.graphs };
  const ids: Column = { name: "graph", type: "integer", values: Float64Array.of(1) };
  return {
    ...graph,
    nodes: graph.nodes.map((set) => ({ ...set, graph: new Int32Array(sizeOf(set)) })),
    graphs: { ids, attributes: [] },
  };
}

/** Graphs whose ids are taken, or that had none, are numbered on from the last. */
function append(graph: Graph, other: Graph, id?: string) {
  const size = sum([graph, other].map((each) => totalNodes(each) + totalEdges(each)));
  checkSize(size, "nodes and edges", "Take smaller graphs.", MAX_BATCHED);
  const [ours, theirs] = [asMany(graph), asMany(namedLike(graph, other))];
  const taken = new Set(textsOf(ours.graphs.ids));
  if (id && taken.has(id))
    throw new InputError(`There is already a snapshot "${id}". Give the new one another id.`);
  if (id && sizeOf(theirs.graphs) !== 1)
    throw new InputError(
      "The other graph holds many snapshots, which have their own ids. Leave the id empty.",
    );
  let ids = id ? [id] : textsOf(theirs.graphs.ids);
  const clash = ids.some((each) => taken.has(each));
  if (clash || !(id || other.graphs)) {
    const last = [...taken].reduce(
      (most, each) => Math.max(most, Number.isSafeInteger(Number(each)) ? Number(each) : 0),
      taken.size === 1 ? 0 : taken.size - 1,
    );
    ids = ids.map((_, at) => String(last + 1 + at));
  }
  return {
    graph: sideBySide(ours, { ...theirs, graphs: { ...theirs.graphs, ids: idsLike(ours.graphs.ids, ids) } }),
    notes:
      clash && other.graphs ? [`The other graphs' ids were taken, so they now count from ${ids[0]}.`] : [],
  };
}

export function batch(step: BatchStep, graph: Graph, context: StepContext): StepResult {
  return append(graph, otherGraph(step, context));
}

export function addSnapshot(step: AddSnapshotStep, graph: Graph, context: StepContext): StepResult {
  const longer = append(graph, otherGraph(step, context), step.id);
  const count = graphCount(graph);
  const place = (step.position ?? count + 1) - 1;
  if (place > count)
    throw new InputError(`The position can be at most ${count + 1}, the end of the sequence.`);
  const all = countUp(sizeOf(longer.graph.graphs!));
  return {
    ...longer,
    graph: graphsAt(
      longer.graph,
      joinInts([all.subarray(0, place), all.subarray(count), all.subarray(place, count)]),
    ),
  };
}

function graphsWhere(graph: Graph, ids: string | undefined, named: boolean): Graph {
  if (!graph.graphs)
    throw new InputError(
      "This is a single graph. Build it with a graph id column or as snapshots, or batch it first.",
    );
  const [marks] = marksOf([graph.graphs.ids], itemsOf(ids, "graphs' ids"), "graph");
  return graphsAt(
    graph,
    indicesWhere(marks.length, (at) => marks[at] === Number(named)),
  );
}

export function unbatch(step: UnbatchStep, graph: Graph): StepResult {
  const picked = graphsWhere(graph, step.ids, true);
  if (sizeOf(picked.graphs!) > 1) return { graph: picked };
  return { graph: { nodes: picked.nodes.map((set) => ({ ...set, graph: undefined })), edges: picked.edges } };
}

export function removeSnapshots(step: RemoveSnapshotsStep, graph: Graph): StepResult {
  return { graph: graphsWhere(graph, step.ids, false) };
}
