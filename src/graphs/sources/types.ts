import type { Column } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";

/** A foreign key. */
export interface Link {
  from: string;
  fromColumns: string[];
  to: string;
  toColumns: string[];
}

/** Row `a` sees row `b` only if `known[b] < cutoff[a]`. NaN is a missing time. */
export interface RowTimes {
  /** Left out where the time is a parent's. */
  column?: string;
  known: Float64Array;
  cutoff: Float64Array;
}

/** All that a source reads, fetched beforehand so that it can cross to a worker. */
export interface SourceInputs {
  tables: Record<string, Column[]>;
  graphs: Record<string, Graph>;
  files?: Record<string, Blob>;
  keys?: {
    tables: { name: string; rowCount: number; primaryKey: string[] }[];
    links: Link[];
    /** Of the tables that have a time. */
    times?: Record<string, RowTimes>;
    /** Whether times are milliseconds since 1970. Otherwise they are plain numbers. */
    calendar?: boolean;
  };
}

export interface Built {
  graph: Graph;
  notes?: string[];
  /** Stored as `cell.NAME`. */
  tables?: Record<string, Column[]>;
}
