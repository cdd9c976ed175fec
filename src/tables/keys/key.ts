import { z } from "zod";
import type { ColumnType } from "../../runtime/column";
import type { TableInfo, TableName } from "../types";

export const KEY_KINDS = ["primary", "unique", "foreign"] as const;

export const keySchema = z.strictObject({
  kind: z.enum(KEY_KINDS),
  table: z.string().default(""),
  columns: z.array(z.string()).default([]),
  to: z.string().optional().meta({ description: "The table that a foreign key refers to." }),
  toColumns: z
    .array(z.string())
    .optional()
    .meta({ description: "The columns referred to. If none, that table's primary key." }),
});

export type Key = z.output<typeof keySchema>;

export interface KeyCheck {
  status: "holds" | "broken" | "unfinished" | "invalid";
  message: string;
  /** The table of violating rows. */
  part?: TableName;
}

export interface Suggestion {
  key: Key;
  reason: string;
}

export interface TimeSuggestion {
  table: TableName;
  column: string;
}

export interface Link {
  from: TableName;
  fromColumns: string[];
  to: TableName;
  toColumns: string[];
  holds: boolean;
}

/** When a table's rows became known: a column of its own, or the latest of its parents' times. */
export type TableTime = { column: string; type: ColumnType } | { parents: Link[] };

export interface KeyedTable extends TableInfo {
  /** Empty if none is declared. */
  primaryKey: string[];
  time?: TableTime;
}

/** The table of a question, and its columns for the answer and for the part that a row is in. */
export interface AskedColumns {
  table: TableName;
  target: string;
  split: string;
  /** A count with few values is still a number. */
  task: "classification" | "regression";
}

/** Tables, and how they refer to each other. */
export interface Linkage {
  tables: KeyedTable[];
  links: Link[];
  question?: AskedColumns;
}

export interface KeysResult extends Linkage {
  /** One for each declared key, in order. */
  checks: KeyCheck[];
  suggestions: Suggestion[];
  timeSuggestions: TimeSuggestion[];
}

/** A question's answers come later than its rows' times, so only that question may read them. */
export const withoutQuestion = ({ tables, links, question }: Linkage): Linkage => ({
  tables: tables.filter(({ name }) => name !== question?.table),
  links: links.filter(({ from }) => from !== question?.table),
});

export const sameTable = (a = "", b = "") => a.toLowerCase() === b.toLowerCase();

export const primaryOf = (keys: Key[], table?: TableName) =>
  keys.find((key) => key.kind === "primary" && sameTable(key.table, table));

export const targetColumns = (key: Key, keys: Key[]) =>
  key.toColumns?.length ? key.toColumns : (primaryOf(keys, key.to)?.columns ?? []);

export function describeKey({ kind, table, columns, to, toColumns = [] }: Key): string {
  const own = `${table} (${columns.join(", ")})`;
  return kind === "foreign" ? `${own} → ${to} (${toColumns.join(", ")})` : `${own} as ${kind} key`;
}
