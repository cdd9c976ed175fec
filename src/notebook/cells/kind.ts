import { z } from "zod";
import type { GraphJob, GraphResult } from "../../graphs/types";
import type { MathJob, MathOutput, MathResult } from "../../math/types";
import type { ClusterJob, ClusterResult } from "../../models/cluster/types";
import type { FitJob } from "../../models/types";
import type { ApplyOptions, GraphInput } from "../../runtime/apply";
import type { Column } from "../../runtime/column";
import type { ForecasterFile } from "../../runtime/forecast/file";
import type { ModelFile } from "../../runtime/format";
import type { Graph } from "../../runtime/graph/graph";
import type { PredictedColumns } from "../../runtime/predict";
import type { AskedColumns, Linkage } from "../../tables/keys/key";
import type { ColumnProfile, TableEngine, TableInfo, TableName } from "../../tables/types";
import type { Batch } from "../batches/registry";
import { cellNameSchema } from "../names";
import type { StoredResult } from "../notebook";
import type { Origin } from "../reading/origin";

export const CHOOSE_A_TABLE = "Choose a table. If there is none yet, drop a file on the page.";

/**
 * What any cell may give to other cells, and to the frame around it. A kind whose editor needs more extends this beside
 * its definition, and names the result as the return type of its `run`.
 */
export interface CellOutput {
  table?: TableInfo;
  /** Further tables, named `cell.part`. */
  parts?: TableInfo[];
  model?: ModelFile;
  /** Further models, named `cell.part`. */
  partModels?: { name: string; model: ModelFile }[];
  /** A sentence for a cell that asks this one for a model which it does not have. */
  whyNoModel?: string;
  forecaster?: ForecasterFile;
  graph?: Graph;
  /** Named matrices and tensors, which Math cells read as `cell.name`. */
  values?: MathOutput["values"];
  notes?: string[];
  /** Reasons to distrust a model made from this. They pass to every cell that reads it, and into reports. */
  warnings?: string[];
  /** Where its tables came from, if that leads back to files. */
  origin?: Origin;
  /** How tables link to each other, and when their rows became known. */
  linkage?: Linkage;
  /** If the table holds the rows of a question: which columns say who is asked about, when, and the answer. */
  asked?: AskedColumns;
  /** The table's columns that only link it to others. A model leaves them out. */
  keyColumns?: string[];
  /** What pressing Train would do. */
  job?: FitJob & { table: TableName };
  /** Like `job`, for work that a pool of workers shares. */
  batch?: Batch;
  /** The trained result, with the cell's `decision` applied. */
  decided?: StoredResult;
  /** Set when the run failed but still has something to show. */
  error?: string;
  /** Set when the cell needs a choice from the user before it can run. */
  todo?: string;
}

/** The output of a kind whose editor lets the user choose among the columns of an input table. */
export interface ProfiledOutput extends CellOutput {
  /** The profiles of the input table's columns. */
  profiles?: ColumnProfile[];
}

/**
 * What a cell is for. The page goes by it to choose the inputs of a new cell, and the next steps to offer.
 * - `data`: a table of plain data, which any cell may start from.
 * - `examples`: a table that was put together for a model to learn from or to predict.
 * - `predictions`: a table of predictions or forecasts, to be shaped and charted but not modelled again.
 * - `scores`: a table about models, which a new cell does not read unless the user chooses it.
 * - `model`: a model. If it has a table too, that holds predictions.
 * - `other`: anything else. If it has a table, that is offered once the cell has run.
 */
export type Product = "data" | "examples" | "predictions" | "scores" | "model" | "other";

export interface RunContext {
  tables: TableEngine;
  predict(
    model: ModelFile,
    input: Column[] | GraphInput,
    options?: ApplyOptions,
    abandoned?: Promise<unknown>,
  ): Promise<PredictedColumns>;
  math(job: MathJob, abandoned?: Promise<unknown>): Promise<MathResult>;
  graph(job: GraphJob, abandoned?: Promise<unknown>): Promise<GraphResult>;
  cluster(job: ClusterJob, abandoned?: Promise<unknown>): Promise<ClusterResult>;
  /** Resolves when nobody waits for this run any more. */
  abandoned?: Promise<unknown>;
  /** All that an input yields, if there is such a cell. */
  output(name: string): CellOutput | undefined;
  /** These three throw an `InputError` when there is no such thing. */
  table(name: TableName): TableInfo;
  model(name: string): ModelFile;
  file(name: string): Blob;
  /** The cell's last training result, stale or not. */
  trained?: StoredResult;
}

export interface CellKind<
  Schema extends z.ZodObject = z.ZodObject,
  Output extends CellOutput = CellOutput,
  Cell = z.output<Schema>,
> {
  label: string;
  help: string;
  schema: Schema;
  gives(cell: Cell): Product;
  /** Names of the cells and tables that it reads. Empty ones are passed over. */
  inputs?(cell: Cell): string[];
  /** Names of the files that it reads. */
  files?(cell: Cell): string[];
  /** The cell with each name of a cell that it reads passed through `rename`. */
  rename?(cell: Cell, rename: (name: string) => string): Cell;
  /** What its signature counts, if its output depends on less than all of its fields. */
  signed?(cell: Cell): object;
  /** Checks a result that comes from a file, and throws if it is damaged. */
  checkStored?(stored: StoredResult): void;
  /** The cheap work, repeated whenever an input changes. Training is not part of it. */
  run(cell: Cell, context: RunContext): Promise<Output>;
}

/** A kind that reads other cells must follow them when they are renamed. */
type RenamesItsInputs = { inputs?: undefined } | { rename: unknown };

export const defineCell = <Schema extends z.ZodObject, Output extends CellOutput>(
  kind: CellKind<Schema, Output> & RenamesItsInputs,
): CellKind<Schema, Output> => kind;

export function cellSchemaOf<Kind extends string, Fields extends z.ZodRawShape>(kind: Kind, fields: Fields) {
  return z.strictObject({
    name: cellNameSchema.meta({ hidden: true }),
    kind: z.literal(kind).meta({ hidden: true }),
    /** Outlives renaming, and ties a cell to its trained model. */
    id: z
      .string()
      .default(() => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36))
      .meta({ hidden: true }),
    /** How the cell is shown. It never affects a result. */
    view: z
      .looseObject({
        collapsed: z.boolean().optional(),
        /** Warnings about fields of the notebook's file that were ignored. They last until they are dismissed. */
        warnings: z.array(z.string()).optional(),
        positions: z.record(z.string(), z.object({ x: z.number(), y: z.number() })).optional(),
      })
      .optional()
      .meta({ hidden: true }),
    ...fields,
  });
}

/**
 * Checks a cell's `params` inside a zod refinement. They are not replaced by the parsed result, because they must hold
 * only what the user set, without defaults.
 */
export function checkParams(schema: z.ZodType, params: unknown, context: z.RefinementCtx) {
  for (const issue of schema.safeParse(params).error?.issues ?? [])
    context.addIssue({ ...issue, path: ["params", ...issue.path] });
}
