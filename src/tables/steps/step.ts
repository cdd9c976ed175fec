import type { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { StepOffer, TableInfo, TableName } from "../types";

export interface StepContext {
  /** The step's input, as SQL names it. */
  input: string;
  columns: ColumnInfo[];
  rowCount: number;
  describe(table: TableName): TableInfo;
  /** The number that a query gives. It may read `input`. */
  count(sql: string): number;
  /** The rows that a query gives, each value as text with all of its digits. It may read `input`. */
  values(sql: string): (string | null)[][];
  /** A user's formula as SQL on `input`. Throws if it cannot be worked out. */
  formula(text: string, place: FormulaPlace): ReadFormula;
}

export interface FormulaPlace {
  /** The step with another formula in this one's place. */
  stepWith(formula: string): StepOffer["step"];
  /** The test for the rows that it is worked out on, if not all. */
  where?: string;
}

export type ReadFormula = Required<Pick<StepPlan, "sql" | "notes" | "offers">>;

/** A query on the input. Without one, the input passes through, and a note says why. */
export interface StepPlan {
  sql?: string;
  /**
   * The same rows without their sort, and with the column `position` that it goes by. They are kept if they come in
   * order anyway, as they mostly do.
   */
  unsorted?: { sql: string; position: string };
  notes?: string[];
  offers?: StepOffer[];
  /** Further queries on the input, each stored as the table `cell.name`. */
  parts?: { name: string; sql: string }[];
}

export interface StepDefinition<Schema extends z.ZodObject = z.ZodObject> {
  /** Its title and description are the step's help; its fields are the form. */
  schema: Schema;
  /** What other tools call it, for the search. */
  keywords?: string;
  plan(step: z.output<Schema>, context: StepContext): StepPlan;
  /** Other tables that the step reads. */
  inputs?(step: z.output<Schema>): TableName[];
  renamed?(step: z.output<Schema>, rename: (cell: string) => string): z.output<Schema>;
}

export function defineStep<Schema extends z.ZodObject>(definition: StepDefinition<Schema>) {
  return definition;
}

/** A mistake, with ways to put it right. */
export class FixableError extends InputError {
  constructor(
    message: string,
    readonly offers: StepOffer[],
  ) {
    super(message);
  }
}

/** As a step's `table`: the step's own input. No cell can have this name. */
export const ITSELF = ".";

export interface Choice {
  label: string;
  types?: readonly ColumnType[];
}

export function unfinished(whatToDo: string): StepPlan {
  return { notes: [`${whatToDo} Until then this step changes nothing.`] };
}
