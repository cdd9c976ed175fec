import { z } from "zod";
import type { GraphJob, GraphResult, GraphRun } from "../../graphs/types";
import type { MathJob, MathOutput, MathResult } from "../../math/types";
import type { ClusterJob, ClusterPlan, ClusterReport, ClusterResult } from "../../models/cluster/types";
import type { FitJob, ModelPlan } from "../../models/types";
import type { ApplyOptions, GraphInput } from "../../runtime/apply";
import type { Column } from "../../runtime/column";
import type { ForecasterFile } from "../../runtime/forecast/file";
import type { SeriesForecast } from "../../runtime/forecast/forecast-all";
import type { ModelFile } from "../../runtime/format";
import type { Graph } from "../../runtime/graph/graph";
import type { PredictedColumns } from "../../runtime/predict";
import type { AskedColumns, KeysResult, Linkage } from "../../tables/keys/key";
import type { LinkedPlan } from "../../tables/linked/types";
import type { QuestionResult } from "../../tables/question/schema";
import type { ReadReport } from "../../tables/read/options";
import type { ColumnProfile, StepsResult, TableEngine, TableInfo, TableName } from "../../tables/types";
import type { Batch } from "../batches/registry";
import type { ChartData } from "../charts/data";
import { cellNameSchema } from "../names";
import type { Kept } from "../notebook";
import type { Origin } from "../reading/origin";

export const CHOOSE_A_TABLE = "Choose a table. If there is none yet, drop a file on the page.";

/** What a cell yields, and what its editor shows of the run. */
export interface CellOutput {
  table?: TableInfo;
  /** Further tables, named `cell.part`. */
  parts?: TableInfo[];
  model?: ModelFile;
  /** An imported forecaster, and what it forecast. */
  forecaster?: ForecasterFile;
  forecasts?: SeriesForecast[];
  /** Further models, named `cell.part`. */
  partModels?: { name: string; model: ModelFile }[];
  /** The trained result, with the cell's `decision` applied. */
  decided?: Kept;
  graph?: Graph;
  graphRun?: GraphRun;
  notes?: string[];
  /** Reasons to distrust a model made from this. They pass to every cell that reads it, and into reports. */
  warnings?: string[];
  read?: ReadReport;
  /** Where its tables came from, if that leads back to files. */
  origin?: Origin;
  /** Of a table that was predicted: the values that may be new names for the model's categories. */
  renamings?: PredictedColumns["renamings"];
  steps?: StepsResult;
  keys?: KeysResult;
  /** Of a Keys or a Question cell. */
  linkage?: Linkage;
  linked?: LinkedPlan;
  question?: QuestionResult;
  /** Set where the table holds a question's rows. */
  asked?: AskedColumns;
  /** The table's columns that only link it to others. A model leaves them out. */
  keyColumns?: string[];
  chart?: ChartData;
  clusterPlan?: ClusterPlan;
  clustering?: ClusterReport;
  math?: MathOutput;
  /** Of a model's table. */
  profiles?: ColumnProfile[];
  plan?: ModelPlan;
  /** What pressing Train would do. */
  job?: FitJob & { table: TableName };
  /** The same for work that a pool of workers shares. */
  batch?: Batch;
  /** Set when the run failed but still has something to show. */
  error?: string;
  /** Set when the cell needs a choice from the user before it can run. */
  todo?: string;
}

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
  trained?: Kept;
}

export interface CellKind<Schema extends z.ZodObject = z.ZodObject, Cell = z.output<Schema>> {
  label: string;
  help: string;
  schema: Schema;
  /** Names of the cells and tables that it reads. Empty ones are passed over. */
  inputs?(cell: Cell): string[];
  /** Names of the files that it reads. */
  files?(cell: Cell): string[];
  /** The cell with each name of a cell that it reads passed through `rename`. */
  rename?(cell: Cell, rename: (name: string) => string): Cell;
  /** What its signature counts, if its output depends on less than all of its fields. */
  signed?(cell: Cell): object;
  /** Checks a result that comes from a file, and throws if it is damaged. */
  checkKept?(kept: Kept): void;
  /** The cheap work, repeated whenever an input changes. Training is not part of it. */
  run(cell: Cell, context: RunContext): Promise<CellOutput>;
}

export const defineCell = <Schema extends z.ZodObject>(kind: CellKind<Schema>) => kind;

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
        /** About fields of the notebook's file that were ignored. They last until they are dismissed. */
        warnings: z.array(z.string()).optional(),
        positions: z.record(z.string(), z.object({ x: z.number(), y: z.number() })).optional(),
      })
      .optional()
      .meta({ hidden: true }),
    ...fields,
  });
}

/** For a refinement. `params` hold only what the user set, so they are checked and not parsed. */
export function checkParams(schema: z.ZodType, params: unknown, context: z.RefinementCtx) {
  for (const issue of schema.safeParse(params).error?.issues ?? [])
    context.addIssue({ ...issue, path: ["params", ...issue.path] });
}
