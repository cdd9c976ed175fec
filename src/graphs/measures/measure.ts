import type { Graph } from "../../runtime/graph/graph";
import type { StepContext } from "../steps/registry";
import type { AllMeasured, GraphMeasure } from "./registry";

/** Takes all of a cell's measures, and gives their columns, tables and facts distinct names. */
export function measureGraph(specs: GraphMeasure[], graph: Graph, context: StepContext): AllMeasured {
  if (specs.length > 0) throw new Error("Measures are not written yet.", { cause: context });
  return { graph, nodeColumns: graph.nodes.map(() => []), tables: {}, facts: {}, notes: [] };
}
