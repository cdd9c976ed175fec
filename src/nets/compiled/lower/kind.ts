import type { DataType } from "@tensorflow/tfjs";
import type { Shape } from "../../layers/kind";
import type { Graph, Node } from "../graph";
import type { Lanes } from "./lanes";

/** A tensor while it is being recorded. */
export interface Traced {
  node: Node;
  shape: Shape;
  dtype: DataType;
}

export interface Recording {
  graph: Graph;
  lanes(size: number): Lanes;
}

/**
 * Records one of TensorFlow.js's kernels, whose inputs and attributes it gets by their names there. Returning
 * `undefined` leaves an unusual case to TensorFlow.js itself.
 */
export type Lowering<Attributes = never> = (
  recording: Recording,
  inputs: Record<string, Traced>,
  attributes: Attributes,
) => Traced | Traced[] | undefined;

export const floats = (node: Node, shape: Shape): Traced => ({ node, shape, dtype: "float32" });
