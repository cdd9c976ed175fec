import type { Column } from "./column";
import { contributionColumns, prepareExplainer } from "./explain/explain";
import { reasonColumns } from "./explain/reasons";
import { focusColumns } from "./focus";
import type { ModelFile } from "./format";
import { applyToGraph } from "./graph/apply";
import type { Graph } from "./graph/graph";
import { predictColumns, type PredictOptions } from "./predict";
import { conformColumns } from "./reading/conform";

export interface GraphInput {
  graph: Graph;
  /** For link prediction: the ids of each pair's source and target. */
  pairs?: [Column, Column];
}

export interface ApplyOptions extends PredictOptions {
  /** A layer, whose activations then take the place of predictions. */
  layer?: string;
  /** Whether to add each column's contribution. */
  explain?: boolean;
  /** How many of each row's reasons to add. */
  reasons?: number;
}

function explanations(model: ModelFile, given: Column[], { explain, reasons }: ApplyOptions): Column[] {
  if (!explain && !reasons) return [];
  const { columns } = conformColumns(model, given);
  const explained = prepareExplainer(model, 1, !explain)(columns);
  return [
    ...(reasons ? reasonColumns(model, columns, explained, reasons) : []),
    ...(explain ? contributionColumns(model, explained) : []),
  ];
}

/** A model's predictions for the columns of its features or for a graph, or the activations of one of its layers. */
export function applyModel(model: ModelFile, input: Column[] | GraphInput, options: ApplyOptions = {}) {
  const { layer } = options;
  if (!Array.isArray(input)) return applyToGraph(model, input.graph, options, input.pairs);
  if (layer) return focusColumns(model, input, layer);
  const predicted = predictColumns(model, input, options);
  return { ...predicted, columns: [...predicted.columns, ...explanations(model, input, options)] };
}
