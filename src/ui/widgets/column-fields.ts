import type { ColumnInfo } from "../../runtime/column";
import type { TableInfo } from "../../tables/types";
import type { FieldInfo, Values } from "./schema-fields";

/** What a form's fields can choose from. */
export interface Surroundings {
  columns: ColumnInfo[];
  /** For a row of a list: the column beside the list. */
  column?: ColumnInfo;
  tables?: TableInfo[];
  /** The table whose common values are suggested. */
  source?: TableInfo;
  /** The table that the `table` field names. */
  other?: Pick<TableInfo, "columns">;
  /** The error that the form's values led to. */
  problem?: string;
}

/** The names of the columns that a field may take. */
export function offeredNames({ types }: FieldInfo, values: Values, columns: ColumnInfo[] = []): string[] {
  const allowed = typeof types === "function" ? types(values, columns) : types;
  return columns.filter(({ type }) => allowed?.includes(type) ?? true).map(({ name }) => name);
}

const fits = (field: FieldInfo | undefined, choice: unknown, column: ColumnInfo | undefined) =>
  !column || (field?.fits?.[String(choice)]?.includes(column.type) ?? true);

/**
 * What the fields of one row may offer, so that a column and a choice always fit. Whichever comes first in the
 * row is free, and narrows the other: a filter's column narrows its comparisons, a sum narrows its columns.
 */
export function fitting(fields: FieldInfo[], values: Values, columns: ColumnInfo[] = []) {
  const choiceAt = fields.findIndex((field) => field.fits);
  const choiceField = fields[choiceAt] as FieldInfo | undefined;
  const choice = choiceField && values[choiceField.name];
  const column = columns.find(({ name }) => name === values.column);
  const columnLeads = fields.findIndex(({ name }) => name === "column") < choiceAt;

  const choicesOf = (field: FieldInfo) =>
    (field.enum ?? []).filter((each) => !columnLeads || fits(field, each, column));

  let mended = values;
  if (choiceField && !fits(choiceField, choice, column)) {
    mended = {
      ...values,
      ...(columnLeads ? { [choiceField.name]: choicesOf(choiceField)[0] } : { column: "" }),
    };
  }
  const offered = columns.filter((each) => columnLeads || fits(choiceField, choice, each));
  return { column, choicesOf, columns: offered, mended };
}

export type Offer = ReturnType<typeof fitting>;
