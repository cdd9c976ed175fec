import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { InputError, quotedList } from "../../runtime/errors";
import type { TableInfo, TableName } from "../types";

export interface StepContext {
  /** The step's input, as SQL names it. */
  input: string;
  columns: ColumnInfo[];
  describe(table: TableName): TableInfo;
  /** The number that a query gives. It may read `input`. */
  count(sql: string): number;
  /** The rows that a query gives, each value as text with all of its digits. It may read `input`. */
  values(sql: string): (string | null)[][];
}

/** A query on the input. Without one, the input passes through, and a note says why. */
export interface StepPlan {
  sql?: string;
  notes?: string[];
  /** Further queries on the input, each stored as the table `cell.name`. */
  parts?: { name: string; sql: string }[];
}

export interface StepDefinition<Schema extends z.ZodObject = z.ZodObject> {
  /** Its title and description are the step's help; its fields are the form. */
  schema: Schema;
  plan(step: z.output<Schema>, context: StepContext): StepPlan;
  /** Other tables that the step reads. */
  inputs?(step: z.output<Schema>): TableName[];
  renamed?(step: z.output<Schema>, rename: (cell: string) => string): z.output<Schema>;
}

export function defineStep<Schema extends z.ZodObject>(definition: StepDefinition<Schema>) {
  return definition;
}

/** What a field's `meta` tells the form. "Its column" is the `column` field beside it. */
export interface FieldMeta {
  title: string;
  description?: string;
  /** `otherColumn` and `otherColumns` are of the step's `table`; `value` is a value of its column. */
  input?: "column" | "columns" | "table" | "otherColumn" | "otherColumns" | "value" | "formula";
  /** For a field of columns: the types that it offers, if not all. They may depend on the fields beside it. */
  types?: readonly ColumnType[] | ((siblings: Record<string, unknown>) => readonly ColumnType[] | undefined);
  placeholder?: string;
  /** For a number: what to say when it is out of range. */
  expects?: string;
  /** For an enum: each choice's label, and the types of its column that it fits, if not all. */
  choices?: Record<string, Choice>;
  /** For a list: the label of the button that adds to it. */
  add?: string;
  /** A word shown before the field, so that a row of fields reads as a sentence. */
  lead?: string;
  shownIf?(siblings: Record<string, unknown>): boolean;
  /** Shown only while its column has one of these types. */
  shownFor?: readonly ColumnType[];
  /** Hidden until it is set, or the step's error names it. */
  onlyWhenAsked?: boolean;
  /** For a value: whether it is several, with commas between. */
  listIf?(siblings: Record<string, unknown>): boolean;
  startsLine?: boolean;
  /** For a table: whether `ITSELF` is a choice. */
  offersItself?: boolean;
}

/** As a step's `table`: the step's own input. No cell can have this name. */
export const ITSELF = ".";

export interface Choice {
  label: string;
  types?: readonly ColumnType[];
}

export function field<Schema extends z.ZodType>(schema: Schema, meta: FieldMeta): Schema {
  return schema.meta({ ...meta });
}

export function textField(meta: FieldMeta) {
  return field(z.string().default(""), meta);
}

export function columnField(title = "Column", meta: Partial<FieldMeta> = {}) {
  return textField({ title, input: "column", ...meta });
}

export function columnsField(meta: FieldMeta) {
  return field(z.array(z.string()).default([]), { input: "columns", ...meta });
}

/** A tick box, labelled by its title. Left out, it means no. */
export function yesNoField(meta: FieldMeta) {
  return field(z.boolean().optional(), meta);
}

/** A number that may be left empty. */
export function optionalNumberField(schema: z.ZodNumber, meta: FieldMeta) {
  return field(schema.optional(), meta);
}

export function choiceField<Key extends string>(choices: Record<Key, Choice>, meta: FieldMeta) {
  const keys = Object.keys(choices) as [Key, ...Key[]];
  const schema: z.ZodType<Key, Key> = z.enum(keys);
  return field(schema.default(keys[0] as z.util.NoUndefined<Key>), { ...meta, choices });
}

/** A choice that may be left out, and then means the first. */
export function optionalChoiceField<Key extends string>(choices: Record<Key, Choice>, meta: FieldMeta) {
  const schema: z.ZodType<Key, Key> = z.enum(Object.keys(choices) as [Key, ...Key[]]);
  return field(schema.optional(), { ...meta, choices });
}

/** A list that starts with one item to fill in. */
export function listField<Item extends z.ZodObject>(item: Item, meta: FieldMeta) {
  return field(
    z.array(item).default(() => [item.parse({})]),
    meta,
  );
}

export const NUMBERS: readonly ColumnType[] = ["integer", "number"];
export const TYPE_WORDS: Record<ColumnType, string> = {
  integer: "whole numbers",
  number: "numbers",
  boolean: "true or false",
  text: "text",
  date: "dates",
  timestamp: "dates and times",
};

export function unfinished(whatToDo: string): StepPlan {
  return { notes: [`${whatToDo} Until then this step changes nothing.`] };
}

export function findColumn(columns: ColumnInfo[], name: string): ColumnInfo {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const names = columns.map((column) => column.name);
  throw new InputError(`There is no column "${name}". Choose among ${quotedList(names)}.`);
}

export function checkFit({ label, types }: Choice, column: ColumnInfo): void {
  if (!types || types.includes(column.type)) return;
  throw new InputError(
    `"${label}" does not fit "${column.name}", which holds ${TYPE_WORDS[column.type]}. Choose another.`,
  );
}

export function checkDistinct(names: string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.toLowerCase()))
      throw new InputError(`Two columns would be called "${name}". Rename one.`);
    seen.add(name.toLowerCase());
  }
}

/** `findColumn`, for a field that takes some types only. */
export function findColumnOf(columns: ColumnInfo[], name: string, types: readonly ColumnType[]): ColumnInfo {
  const column = findColumn(columns, name);
  if (types.includes(column.type)) return column;
  const wanted = types.map((type) => TYPE_WORDS[type]).join(" or ");
  throw new InputError(`"${column.name}" holds ${TYPE_WORDS[column.type]}. Choose a column of ${wanted}.`);
}
