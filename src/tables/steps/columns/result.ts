import type { ColumnInfo } from "../../../runtime/column";
import { plainIdentifier } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { textField } from "../fields";
import { checkDistinct } from "../find-column";
import { numbered } from "../row-order";
import type { StepContext, StepPlan } from "../step";

/** A column to add, or to put in the place of the one with its name. */
export interface Result {
  name: string;
  sql: string;
}

type Input = Pick<StepContext, "input" | "columns">;

export const namesOf = (items: { name: string }[]) => items.map(({ name }) => name);
export const sqlName = ({ name }: { name: string }) => plainIdentifier(name);

export const nameField = () =>
  textField({
    title: "Result name",
    description: "The name of the new column. A column of that name is replaced.",
    lead: "as",
    placeholder: "name (optional)",
  });

/** The name that was typed, or else one that replaces no column. */
export function resultName(typed: string, fallback: string, taken: { name: string }[]): string {
  return typed.trim() || uniqueName(fallback, namesOf(taken));
}

const isAmong = (columns: ColumnInfo[], { name }: Result) =>
  columns.some((column) => column.name.toLowerCase() === name.toLowerCase());

/** What follows `select *` to put `results` in. */
export function resultsSql(columns: ColumnInfo[], results: Result[]): string {
  checkDistinct(namesOf(results));
  const list = (some: Result[]) => some.map((result) => `${result.sql} as ${sqlName(result)}`).join(",\n  ");
  const replaced = list(results.filter((result) => isAmong(columns, result)));
  const added = list(results.filter((result) => !isAmong(columns, result)));
  return (replaced && ` replace (${replaced})`) + (added && `, ${added}`);
}

const replacementNotes = (columns: ColumnInfo[], results: Result[]) =>
  results.filter((result) => isAmong(columns, result)).map(({ name }) => `Replaces the column "${name}".`);

/** The input with `results`, each worked out from its own row. */
export function withResults(
  { input, columns }: Input,
  ...results: Result[]
): Required<Pick<StepPlan, "sql" | "notes">> {
  return {
    sql: `select *${resultsSql(columns, results)}\nfrom ${input}`,
    notes: replacementNotes(columns, results),
  };
}

/** The same for results that look at other rows, after which the order must be restored. */
export function withWindowResults(
  { input, columns }: Input,
  names: string[],
  sqlOf: (position: string) => string[],
): ReturnType<typeof withResults> {
  const { from, position } = numbered(input, [
    ...columns,
    ...names.map((name) => ({ name, type: "text" as const })),
  ]);
  const results = sqlOf(position).map((sql, at) => ({ name: names[at], sql }));
  return {
    sql: `select * exclude (${position})${resultsSql(columns, results)}\nfrom ${from}\norder by ${position}`,
    notes: replacementNotes(columns, results),
  };
}

/** The name of a result that takes its column's place unless it is given one. */
export const sameNameField = () =>
  textField({
    title: "Result name",
    description: "The name of a new column for the result. Without one, the column itself changes.",
    lead: "as",
    placeholder: "the same column",
  });

export function withChanged(context: Input, column: ColumnInfo, typedName: string, sql: string) {
  const name = typedName.trim();
  const plan = withResults(context, { name: name || column.name, sql });
  return name ? plan : { ...plan, notes: [] };
}
