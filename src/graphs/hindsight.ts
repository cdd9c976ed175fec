import type { Graph } from "../runtime/graph/graph";
import { GRAPH_STEPS, graphStepDefinition, type GraphStep } from "./steps/registry";

const looksAround = (step: GraphStep) => graphStepDefinition(step.kind).looksAround?.(step);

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
