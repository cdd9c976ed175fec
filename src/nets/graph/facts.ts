import type { Level } from "../../runtime/graph/format";

/** What a net's design needs to know of a graph. Widths are those of the encoded features. */
export interface GraphFacts {
  level: Level;
  /** The node types to predict for; for links, those of the two ends. */
  subjects: number[];
  /** `embedding` is the size of the vector to learn for each node, whose input then only says which node it is. */
  nodes: { type: string; count: number; width: number; embedding?: number }[];
  relations: { relation: string; source: number; target: number; count: number; width: number }[];
  /** Whether each row has a neighbourhood of its own. */
  apart?: boolean;
  graphs: { count: number; width: number };
}
