import { z } from "zod";
import type { Graph } from "../../runtime/graph/graph";
import { schemasOf } from "../parts/fields";
import { COMBINING_STEPS } from "./kinds/combining";
import { EDITING_STEPS } from "./kinds/editing";
import { RANDOM_STEPS } from "./kinds/random";

export { inputsOf as graphStepInputs, renamed as renamedGraphStep } from "../parts/fields";

/** The work is in `apply.ts`, which the first screen does not load. */
export const GRAPH_STEPS = { ...EDITING_STEPS, ...COMBINING_STEPS, ...RANDOM_STEPS };

export const graphStepSchema = z.discriminatedUnion(
  "kind",
  schemasOf<(typeof GRAPH_STEPS)[GraphStepKind]>(GRAPH_STEPS),
);
export type GraphStepKind = keyof typeof GRAPH_STEPS;
export type GraphStep = z.infer<typeof graphStepSchema>;
export type StepOf<Kind extends GraphStepKind> = Extract<GraphStep, { kind: Kind }>;

export interface StepContext {
  graph(name: string): Graph;
}

export interface StepResult {
  graph: Graph;
  notes?: string[];
}
