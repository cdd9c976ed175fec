import type { Column } from "./column";
import { focusColumns } from "./focus";
import type { ModelFile } from "./format";
import { applyToGraph } from "./graph/apply";
import type { Graph } from "./graph/graph";
import { predictColumns } from "./predict";

export interface GraphInput {
  graph: Graph;
  /** For link prediction: the ids of each pair's source and target. */
  pairs?: [Column, Column];
}

/** A model's predictions for the columns of its features or for a graph, or the activations of one of its layers. */
export function applyModel(model: ModelFile, input: Column[] | GraphInput, layer?: string) {
  if (!Array.isArray(input)) return applyToGraph(model, input.graph, layer, input.pairs);
  return layer ? focusColumns(model, input, layer) : predictColumns(model, input);
}
