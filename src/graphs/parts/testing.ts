import fc from "fast-check";
import { numberColumn } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { measureGraph } from "../measures/measure";
import { GRAPH_MEASURES, graphMeasureDefinition, graphMeasureSchema } from "../measures/registry";
import { graphSourceDefinition, graphSources, graphSourceSchema } from "../sources/registry";
import type { SourceInputs } from "../sources/types";
import { GRAPH_STEPS, graphStepDefinition, graphStepSchema } from "../steps/registry";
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

/** Loaded once, so that tests need not await each call. */
async function workOfAll<Kind extends string, Work>(
  registry: Record<Kind, unknown>,
  definitionOf: (kind: Kind) => { load(): Promise<Work> },
) {
  const work = {} as Record<Kind, Work>;
  for (const kind in registry) work[kind] = await definitionOf(kind).load();
  return work;
}
const sources = await workOfAll(graphSources, graphSourceDefinition);
const steps = await workOfAll(GRAPH_STEPS, graphStepDefinition);
const measures = await workOfAll(GRAPH_MEASURES, graphMeasureDefinition);

export function builtFrom(fields: object, inputs: SourceInputs) {
  const source = graphSourceSchema.parse(fields);
  return sources[source.kind](source, inputs);
}

export function stepped(graph: Graph, fields: object, other = graph) {
  const step = graphStepSchema.parse(fields);
  return steps[step.kind](step, graph, { graph: () => other }).graph;
}

export function measured(graph: Graph, fields: object, other = graph) {
  const spec = graphMeasureSchema.parse(fields);
  return measureGraph([{ spec, work: measures[spec.kind] }], graph, { graph: () => other });
}

export function pairsOf(graph: Graph, relation = 0): string[] {
  const { source, target, from, to } = graph.edges[relation];
  return Array.from(
    from,
    (node, edge) =>
      `${textAt(nodesOf(graph, source).ids, node)}>${textAt(nodesOf(graph, target).ids, to[edge])}`,
  );
}
