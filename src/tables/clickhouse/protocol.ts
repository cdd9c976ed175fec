// What the page and `modelpad serve --clickhouse` say to each other.
import type { ColumnInfo } from "../../runtime/column";

/** The server puts a `meta` tag of this name in the page, so the page need not ask whether there is a cluster. */
export const ADDRESS_TAG = "modelpad-clickhouse";
export const ROUTE = "clickhouse/";

export interface QuerySpec {
  query: string;
  /** The most rows to bring back. */
  sample?: number;
  seed: number;
}

export interface QueryProgress {
  stage: "counting" | "sampling" | "receiving";
  rows: number;
  /** How many rows the stage will take, where that is known. */
  of?: number;
  /** The full count, once it is known. */
  total?: number;
}

export interface QueryResult {
  /** A name that follows from the content, so the same rows leave a model up to date. */
  file: string;
  rows: number;
  total: number;
  notes: string[];
}

export interface RemoteTable {
  /** As a query names it. */
  name: string;
  engine: string;
  columns: ColumnInfo[];
}

export interface RemoteRows {
  columns: ColumnInfo[];
  rows: (string | null)[][];
}

export interface Calls {
  tables: { request: object; result: RemoteTable[] };
  query: { request: QuerySpec; result: QueryResult };
  preview: { request: { query: string; limits: Record<string, number> }; result: RemoteRows };
}

/** An answer is lines of JSON. One that ends with neither `result` nor `error` was cut short. */
export interface AnswerLine<Result = unknown> {
  progress?: QueryProgress;
  /** The next part of a Parquet file. */
  base64?: string;
  result?: Result;
  error?: string;
}
