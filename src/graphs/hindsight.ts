import type { Graph } from "../runtime/graph/graph";
import { GRAPH_STEPS, type GraphStep } from "./steps/registry";

/** Whether what a step makes of a node or an edge depends on other edges, which may be later ones. */
function looksAround(step: GraphStep): boolean {
  if (step.kind === "removeNodes") return step.by === "isolated";
  if (step.kind === "subgraph")
    return step.by === "edgeLabel" || (["ids", "label"].includes(step.by) && step.hops > 0);
  return ["mergeEdges", "sampleNeighbours", "negativeEdges", "perturbEdges"].includes(step.kind);
}

/** `measured`, with a record of all that came from the graph as a whole, here or in the graphs it was made of. */
export function withHindsight(measured: Graph, plain: Graph, steps: GraphStep[], inputs: Graph[]): Graph {
  const inherited = inputs.flatMap(({ hindsight }) => hindsight ?? []);
  const kept = measured.nodes[0]?.attributes.slice(plain.nodes[0].attributes.length) ?? [];
  const hindsight = {
    measures: [...new Set([...inherited.flatMap((each) => each.measures), ...kept.map(({ name }) => name)])],
    steps: [
      ...new Set([
        ...inherited.flatMap((each) => each.steps),
        ...steps.filter(looksAround).map(({ kind }) => GRAPH_STEPS[kind].label),
      ]),
    ],
  };
  const isTimed = [...measured.nodes, ...measured.edges].some(({ times }) => times);
  return isTimed ? { ...measured, hindsight } : measured;
}
