import { z } from "zod";
import type { Graph } from "../../runtime/graph/graph";

/** The work is in `apply.ts`, which the first screen does not load. */
export const GRAPH_STEPS = {
  bidirect: {
    label: "Make bidirected",
    help: "Adds the missing way back of each edge.",
    schema: z.strictObject({ kind: z.literal("bidirect") }),
  },
  addSelfLoops: {
    label: "Add self-loops",
    help: "Links each node to itself, unless it is already.",
    schema: z.strictObject({ kind: z.literal("addSelfLoops") }),
  },
};

export const graphStepSchema = z.discriminatedUnion("kind", [
  GRAPH_STEPS.bidirect.schema,
  GRAPH_STEPS.addSelfLoops.schema,
]);
export type GraphStep = z.infer<typeof graphStepSchema>;
export type GraphStepKind = GraphStep["kind"];

export interface StepContext {
  graph(name: string): Graph;
}

export interface StepResult {
  graph: Graph;
  notes?: string[];
}

/** The other graph cells that a step reads. */
export const graphStepInputs = (step: GraphStep): string[] => ("with" in step ? [String(step.with)] : []);

export const renamedGraphStep = (step: GraphStep, rename: (name: string) => string): GraphStep =>
  "with" in step ? ({ ...step, with: rename(String(step.with)) } as GraphStep) : step;
