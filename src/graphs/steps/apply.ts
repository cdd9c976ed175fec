import type { Graph } from "../../runtime/graph/graph";
import type { GraphStep, StepContext, StepResult } from "./registry";

export function applyGraphStep(step: GraphStep, graph: Graph, context: StepContext): StepResult {
  throw new Error(`The step "${step.kind}" is not written yet.`, { cause: [graph, context] });
}
