import fc from "fast-check";
import { numberColumn } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { measureGraph } from "../measures/measure";
import { graphMeasureSchema } from "../measures/registry";
import { applyGraphStep } from "../steps/apply";
import { graphStepSchema } from "../steps/registry";
import { nodesOf, textAt } from "./find";

/** Nodes 0, 1, … and edges as [from, to] or [from, to, weight]. */
export function plain(size: number, edges: number[][]): Graph {
  const [from, to] = [0, 1].map((end) => Int32Array.from(edges, (edge) => edge[end]));
  const weights = edges[0]?.length === 3 ? Float64Array.from(edges, (edge) => edge[2]) : undefined;
  return {
    nodes: [{ type: "node", ids: numberColumn("id", countUp(size)), attributes: [] }],
    edges: [{ source: "node", relation: "edge", target: "node", from, to, weights, attributes: [] }],
  };
}

export const anyGraph = fc
  .integer({ min: 1, max: 8 })
  .chain((size) =>
    fc
      .array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 20 })
      .map((edges) => plain(size, edges)),
  );

export const stepped = (graph: Graph, step: object, other = graph) =>
  applyGraphStep(graphStepSchema.parse(step), graph, { graph: () => other }).graph;

export const measured = (graph: Graph, spec: object, other = graph) =>
  measureGraph([graphMeasureSchema.parse(spec)], graph, { graph: () => other });

export function pairsOf(graph: Graph, relation = 0): string[] {
  const { source, target, from, to } = graph.edges[relation];
  return Array.from(
    from,
    (node, edge) =>
      `${textAt(nodesOf(graph, source).ids, node)}>${textAt(nodesOf(graph, target).ids, to[edge])}`,
  );
}
