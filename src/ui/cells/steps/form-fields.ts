import { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import type { Choice, FieldMeta } from "../../../tables/steps/step";

export type Values = Record<string, unknown>;

export interface FormField extends FieldMeta {
  name: string;
  schema: z.ZodType;
  /** For a list of rows, the schema of one. */
  item?: z.ZodObject;
  holds: "boolean" | "number" | "other";
}

export function formFields(schema: z.ZodObject): FormField[] {
  return Object.entries<z.ZodType>(schema.shape).flatMap(([name, field]) => {
    const meta = field.meta() as FieldMeta | undefined;
    const inner = field instanceof z.ZodDefault || field instanceof z.ZodOptional ? field.unwrap() : field;
    const item =
      inner instanceof z.ZodArray && inner.element instanceof z.ZodObject ? inner.element : undefined;
    const holds =
      inner instanceof z.ZodBoolean ? "boolean" : inner instanceof z.ZodNumber ? "number" : "other";
    return meta ? [{ ...meta, name, schema: field, item, holds }] : [];
  });
}

/** The names of the columns that a field may take. */
export function offeredNames({ types }: FormField, values: Values, columns: ColumnInfo[] = []): string[] {
  const allowed = typeof types === "function" ? types(values) : types;
  return columns.filter(({ type }) => allowed?.includes(type) ?? true).map(({ name }) => name);
}

const fits = (choice: Choice | undefined, column: ColumnInfo | undefined) =>
  !choice?.types || !column || choice.types.includes(column.type);

/**
 * What the fields of one row may offer, so that a column and a choice always fit. Whichever comes first in the
 * row is free, and narrows the other: a filter's column narrows its comparisons, a sum narrows its columns.
 */
export function fitting(fields: FormField[], values: Values, columns: ColumnInfo[]) {
  const choiceAt = fields.findIndex(({ choices }) => choices);
  const columnAt = fields.findIndex(({ name }) => name === "column");
  const choiceField = fields[choiceAt] as FormField | undefined;
  const choice = choiceField?.choices?.[String(values[choiceField.name])];
  const column = columns.find(({ name }) => name === values.column);
  const columnLeads = columnAt < choiceAt;

  const choicesOf = ({ choices = {} }: FormField) =>
    Object.entries(choices)
      .filter(([, each]) => !columnLeads || fits(each, column))
      .map(([value, { label }]) => ({ value, label }));

  let mended = values;
  if (choiceField && !fits(choice, column)) {
    mended = {
      ...values,
      ...(columnLeads ? { [choiceField.name]: choicesOf(choiceField)[0].value } : { column: "" }),
    };
  }
  return { column, choicesOf, columns: columns.filter((each) => columnLeads || fits(choice, each)), mended };
}

/** Two columns to join on: of one name and type, and for choice called like a key. */
export function likelyKey(here: ColumnInfo[], there: ColumnInfo[]): Values | undefined {
  const pairs = here.flatMap(({ name, type }) => {
    const other = there.find((each) => each.type === type && each.name.toLowerCase() === name.toLowerCase());
    return other ? [{ column: name, other: other.name }] : [];
  });
  return pairs.find(({ column }) => /(^|_| )(id|key|code)$/i.test(column)) ?? pairs[0];
}
