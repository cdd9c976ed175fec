import type { Column } from "../runtime/column";

/** A value as it crosses threads: what is not a double is text, tagged with its kind. */
export type Packed =
  | { kind: "dense"; shape: number[]; data: Float64Array | (number | string)[]; columns?: string[] }
  | { kind: "sparse"; shape: number[]; places: Float64Array; data: Float64Array | (number | string)[] }
  | { kind: "parts"; parts: Map<string, Packed> };

export interface InputTable {
  name: string;
  /** All of them, for messages. Only those that the lines ask for are in `columns`. */
  columnNames: string[];
  columns: Column[];
  /** Why the columns were not read. */
  refusal?: string;
}

export interface MathJob {
  source: string;
  digits?: number;
  /** By `cell` or `cell.part`, the cell's name in lower case. */
  inputs: Map<string, Packed | ({ kind: "table" } & InputTable) | { kind: "missing"; reason: string }>;
}

/** One number, or the corner of one matrix, ready to draw. */
export interface Panel {
  title?: string;
  summary: string;
  text?: string;
  grid?: { columns: string[]; rows: string[][]; isCut: boolean };
  /** Row by row, in blocks when the matrix is large. */
  heat?: { rows: number; columns: number; values: number[]; largest: number };
  prefersHeat?: boolean;
}

export interface MathOutput {
  lines: { line: number; source: string; panels: Panel[] }[];
  /** The named values, for later math cells. */
  values: Map<string, Packed>;
}

export interface MathResult extends MathOutput {
  /** The one without a name is the last matrix. */
  tables: { name?: string; columns: Column[] }[];
  error?: string;
}

export const MAX_VALUES = 5_000_000;
export const DEFAULT_DIGITS = 64;
