import type { Column } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";

/** A foreign key. */
export interface Link {
  from: string;
  fromColumns: string[];
  to: string;
  toColumns: string[];
}

/** All that a source reads, fetched beforehand so that it can cross to a worker. */
export interface SourceInputs {
  tables: Record<string, Column[]>;
  graphs: Record<string, Graph>;
  files?: Record<string, Blob>;
  keys?: { tables: { name: string; rowCount: number; primaryKey: string[] }[]; links: Link[] };
}

export interface Built {
  graph: Graph;
  notes?: string[];
  /** Stored as `cell.NAME`. */
  tables?: Record<string, Column[]>;
}
