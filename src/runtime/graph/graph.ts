import type { Column, ColumnInfo } from "../column";

/** A value for some of many keys, such as the words of a text. Entry i belongs to `rows[i]` and `keys[columns[i]]`. */
export interface SparseAttribute {
  name: string;
  keys: string[];
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

/** The column that says when rows became known. */
export interface TimeColumn extends ColumnInfo {
  /** Set where a value stands for a stretch of time: so many milliseconds, or a year. */
  lasts?: number | "year";
}

/** Row `a` sees row `b` only if `known[b] < cutoff[a]`. NaN is a missing time. */
export interface Times {
  /** Where the time is a parent's, that parent's column. */
  column: TimeColumn;
  known: Float64Array;
  cutoff: Float64Array;
}

export interface Attributed {
  attributes: Column[];
  sparse?: SparseAttribute[];
  times?: Times;
}

export interface NodeSet extends Attributed {
  type: string;
  /** One for each node. Edges refer to a node by its place here. */
  ids: Column;
  /** Where there are many graphs: each node's place in `Graph.graphs`. */
  graph?: Int32Array;
}

/** Edges have a direction, so an undirected one is there twice. */
export interface EdgeSet extends Attributed {
  /** Node types. */
  source: string;
  relation: string;
  target: string;
  from: Int32Array;
  to: Int32Array;
  weights?: Float64Array;
}

/** Plain, multi-, labelled or heterogeneous; or many graphs, or a sequence of snapshots, side by side. */
export interface Graph {
  nodes: NodeSet[];
  edges: EdgeSet[];
  graphs?: Attributed & { ids: Column };
  /** In a graph with times: the attributes that were measured on all of it, and the steps that looked at all of it. */
  hindsight?: { measures: string[]; steps: string[] };
}
