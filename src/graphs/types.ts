import type { Column, Value } from "../runtime/column";
import type { Graph } from "../runtime/graph/graph";
import type { GraphMeasure } from "./measures/registry";
import type { GraphSource } from "./sources/registry";
import type { SourceInputs } from "./sources/types";
import type { GraphStep } from "./steps/registry";

export interface GraphJob {
  source: GraphSource;
  steps: GraphStep[];
  measures: GraphMeasure[];
  inputs: SourceInputs;
}

export interface GraphStage {
  nodes: number;
  edges: number;
  graphs?: number;
  notes: string[];
}

/** What a graph cell's editor shows besides the graph. */
export interface GraphRun {
  /** After the source, and then after each step that ran. */
  stages: GraphStage[];
  /** The measures' columns, by node type. */
  nodeColumns: Column[][];
  facts: Record<string, Value>;
  /** The step that failed. The graph is then that step's input. */
  failedStep?: number;
}

export interface GraphResult {
  graph: Graph;
  run: GraphRun;
  /** The notes of the source, the steps and the measures. */
  notes: string[];
  error?: string;
  nodes: Column[];
  parts: Record<string, Column[]>;
}
