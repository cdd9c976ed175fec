import type { Column, ColumnInfo, Value } from "../runtime/column";
import type { TextFacts } from "../runtime/text/facts";
import type { LoadControl, ReadOptions, ReadReport } from "./read/options";
import type { Condition } from "./steps/conditions";
import type { Step } from "./steps/registry";

/** `cell` for a cell's own table; `cell.part` for one of its further tables, such as `net.history`. */
export type TableName = string;

export type WriteFormat = "csv" | "tsv" | "json" | "parquet" | "xlsx";

export interface TableInfo {
  name: TableName;
  columns: ColumnInfo[];
  rowCount: number;
}

export interface ColumnProfile extends ColumnInfo, TextFacts {
  missing: number;
  /** Distinct values, missing ones apart. */
  distinct: number;
  /** For all types but text, in the units of a `NumericColumn`. */
  min?: number;
  max?: number;
  /** Mean number of characters, for text. */
  meanLength?: number;
  /** Counts in equal bins from `min` to `max`, for numbers and dates. */
  histogram?: number[];
  /** The commonest values, most common first, for text and booleans. */
  top?: { value: Value; count: number }[];
}

/** A way to see a table that leaves it as it is. */
export interface Look {
  sort?: { column: string; direction: "asc" | "desc" };
  /** Only the rows that meet any of these. */
  matching?: Condition[];
}

interface LoadResult {
  table: TableInfo;
  report: ReadReport;
}

/** A step to put in the place of the one that ran, at a click. */
export interface StepOffer {
  label: string;
  /** The corrected formula, if that is what changes. */
  formula?: string;
  step: { kind: string };
}

export interface StepsResult {
  table: TableInfo;
  sql: string;
  /** What each step gave, as far as the steps ran. */
  stages: { columns: ColumnInfo[]; rowCount: number; notes: string[]; offers?: StepOffer[] }[];
  /** Further tables that steps stored, as `cell.part`. */
  parts?: TableInfo[];
  /** The first step that failed. Then no table is stored, and `table` describes that step's input. */
  failure?: { step: number; message: string; offers?: StepOffer[] };
}

/**
 * Everything the rest of the product asks of tables. Arguments and results can cross to a worker, where the
 * page keeps the engine; the command line calls it directly. Tables keep their row order.
 */
export interface TableEngine {
  load(
    name: TableName,
    file: Blob,
    fileName: string,
    options?: ReadOptions,
    control?: LoadControl,
  ): Promise<LoadResult>;
  /** Stores the result of a user's query, which may only read. */
  query(name: TableName, sql: string): Promise<TableInfo>;
  steps(name: TableName, source: TableName, steps: Step[]): Promise<StepsResult>;
  /**
   * Stores `columns` as a table, after those of `base` if given, row by row. A clashing name in `base` gets a suffix.
   * With `inPlace`, each instead replaces the column of its name.
   */
  store(
    name: TableName,
    columns: Column[],
    base?: TableName,
    options?: { inPlace?: boolean },
  ): Promise<TableInfo>;
  /** Drops a cell's tables, if it has any. */
  drop(name: TableName): Promise<void>;
  profile(name: TableName): Promise<ColumnProfile[]>;
  /** A window of rows, optionally of some columns only. */
  rows(name: TableName, offset: number, count: number, columns?: string[], look?: Look): Promise<Value[][]>;
  /** How many rows a look has. */
  countLook(name: TableName, look: Look): Promise<number>;
  column(name: TableName, column: string): Promise<Column>;
  /** Runs SQL that the product built, and returns all of its result. */
  select(sql: string): Promise<Column[]>;
  /** A download is made safe for spreadsheets; the command line's files only when asked. */
  write(name: TableName, format: WriteFormat, options?: { forSpreadsheet?: boolean }): Promise<Blob>;
}
