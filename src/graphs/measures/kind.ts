import type { z } from "zod";
import type { Column, Value } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import type { GraphKind } from "../kind";
import type { StepContext } from "../steps/kind";

export interface Measured {
  /** By node type. */
  nodeColumns?: Column[][];
  tables?: Record<string, Column[]>;
  facts?: Record<string, Value>;
  notes?: string[];
}

/** All measures of a cell. Those kept as attributes are in `graph`, and not in `nodeColumns`. */
export type AllMeasured = Required<Measured> & { graph: Graph };

export type MeasureWork<Spec> = (spec: Spec, graph: Graph, context: StepContext) => Measured;

export type GraphMeasureDefinition<Schema extends z.ZodObject> = GraphKind<
  Schema,
  MeasureWork<z.output<Schema>>
>;

export function defineGraphMeasure<Schema extends z.ZodObject>(definition: GraphMeasureDefinition<Schema>) {
  return definition;
}
