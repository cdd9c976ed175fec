import type { Column } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import type { KeysResult } from "../../tables/keys/key";

/** All that a source reads, fetched beforehand so that it can cross to a worker. */
export interface SourceInputs {
  tables: Record<string, Column[]>;
  graphs: Record<string, Graph>;
  files?: Record<string, Blob>;
  keys?: Pick<KeysResult, "tables" | "links">;
}

export interface Built {
  graph: Graph;
  notes?: string[];
  /** Stored as `cell.NAME`. */
  tables?: Record<string, Column[]>;
}
