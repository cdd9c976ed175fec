import type { ReadOptions, ReadReport } from "../../tables/read/options";
import type { TableEngine, TableInfo, TableName } from "../../tables/types";
import type { RunContext } from "../cells/kind";
import { cellOf } from "../names";

/** A table read from a file, with all that it takes to read it again. */
export interface FileOrigin {
  name: string;
  table: TableInfo;
  file: Blob;
  fileName: string;
  options: ReadOptions;
  report: ReadReport;
}

/** A cell that makes tables from others. */
export interface DerivedOrigin {
  name: string;
  inputs: Origin[];
  /** Does the cell's work again, with its own name and those of its inputs passed through `rename`. */
  repeat(tables: TableEngine, rename: (cell: string) => string): Promise<unknown>;
}

export type Origin = FileOrigin | DerivedOrigin;

export async function loadOrigin(
  tables: TableEngine,
  name: string,
  file: Blob,
  fileName: string,
  options: ReadOptions = {},
): Promise<FileOrigin> {
  return { name, file, fileName, options, ...(await tables.load(name, file, fileName, options)) };
}

export const originOf = (context: Pick<RunContext, "output">, table: TableName) =>
  context.output(cellOf(table))?.origin;

export function derivedOrigin(
  context: RunContext,
  name: string,
  inputs: TableName[],
  repeat: DerivedOrigin["repeat"],
): DerivedOrigin {
  return { name, inputs: inputs.flatMap((table) => originOf(context, table) ?? []), repeat };
}

/** All that went into a table, each after its own inputs, and then its own origin. */
export function lineageOf(origin: Origin | undefined, seen = new Set<Origin>()): Origin[] {
  if (!origin || seen.has(origin)) return [];
  seen.add(origin);
  return [...("inputs" in origin ? origin.inputs : []).flatMap((input) => lineageOf(input, seen)), origin];
}

export const filesBehind = (origin: Origin | undefined) => lineageOf(origin).filter((each) => "file" in each);
