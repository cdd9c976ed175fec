import type { z } from "zod";
import type { Graph } from "../../runtime/graph/graph";
import type { GraphKind } from "../kind";

export interface StepContext {
  graph(name: string): Graph;
}

export interface StepResult {
  graph: Graph;
  notes?: string[];
}

export type StepWork<Step> = (step: Step, graph: Graph, context: StepContext) => StepResult;

export interface GraphStepDefinition<Schema extends z.ZodObject> extends GraphKind<
  Schema,
  StepWork<z.output<Schema>>
> {
  /** Whether what it makes of a node or an edge depends on other edges, which may be later ones. */
  looksAround?(step: z.output<Schema>): boolean;
}

export function defineGraphStep<Schema extends z.ZodObject>(definition: GraphStepDefinition<Schema>) {
  return definition;
}
