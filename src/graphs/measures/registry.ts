import { z } from "zod";
import type { Column, Value } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";

/** The work is in `measure.ts`, which the first screen does not load. */
export const GRAPH_MEASURES = {
  degrees: {
    label: "Degrees",
    help: "How many edges lead into and out of each node.",
    schema: z.strictObject({ kind: z.literal("degrees") }),
  },
  pageRank: {
    label: "PageRank",
    help: "How often a random walk is at each node.",
    schema: z.strictObject({ kind: z.literal("pageRank") }),
  },
};

export const graphMeasureSchema = z.discriminatedUnion("kind", [
  GRAPH_MEASURES.degrees.schema,
  GRAPH_MEASURES.pageRank.schema,
]);
export type GraphMeasure = z.infer<typeof graphMeasureSchema>;
export type GraphMeasureKind = GraphMeasure["kind"];

export interface Measured {
  /** By node type. */
  nodeColumns?: Column[][];
  tables?: Record<string, Column[]>;
  facts?: Record<string, Value>;
  notes?: string[];
}

/** All measures of a cell. Those kept as attributes are in `graph`, and not in `nodeColumns`. */
export type AllMeasured = Required<Measured> & { graph: Graph };

/** The other graph cells that a measure reads. */
export const graphMeasureInputs = (spec: GraphMeasure): string[] =>
  "with" in spec ? [String(spec.with)] : [];

export const renamedGraphMeasure = (spec: GraphMeasure, rename: (name: string) => string): GraphMeasure =>
  "with" in spec ? ({ ...spec, with: rename(String(spec.with)) } as GraphMeasure) : spec;
