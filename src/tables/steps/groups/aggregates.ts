import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../../runtime/column";
import { nameField, resultName, sqlName } from "../columns/result";
import { choiceField, columnField, listField } from "../fields";
import { checkFit, findColumn, NUMBERS } from "../find-column";
import type { Choice } from "../step";

export interface Aggregate extends Choice {
  /** `position` names a column of row numbers, which only those that are `ordered` read. */
  sql(column: string, type: ColumnType, position: string): string;
  ordered?: true;
}

const call = (label: string, name: string, types?: readonly ColumnType[]): Aggregate => ({
  label,
  types,
  sql: (column, type) => `${name}(${column}${types && type === "boolean" ? "::integer" : ""})`,
});

const end = (label: string, name: string): Aggregate => ({
  label,
  ordered: true,
  sql: (column, _, position) => `${name}(${column}, ${position})`,
});

export const AGGREGATES = {
  rows: { label: "Number of rows", sql: () => "count(*)" } as Aggregate,
  count: call("Number of values", "count"),
  distinct: { label: "Number of distinct values", sql: (column) => `count(distinct ${column})` } as Aggregate,
  sum: call("Sum", "sum", [...NUMBERS, "boolean"]),
  mean: call("Mean", "avg", [...NUMBERS, "boolean"]),
  // DuckDB would cut the median of decimals off at their own number of places.
  median: { label: "Median", types: NUMBERS, sql: (column) => `median(${column}::double)` } as Aggregate,
  min: call("Minimum", "min"),
  max: call("Maximum", "max"),
  first: end("First value", "arg_min"),
  last: end("Last value", "arg_max"),
  variance: call("Variance", "var_samp", NUMBERS),
  sd: call("Standard deviation", "stddev_samp", NUMBERS),
};

export type AggregateName = keyof typeof AGGREGATES;

export const aggregateFields = {
  function: choiceField(AGGREGATES, {
    title: "Summary",
    description: "How the values of a group become one.",
  }),
  column: columnField("Column", { lead: "of", showIf: (row) => row.function !== "rows" }).describe(
    "The column to sum up. Counting rows needs none.",
  ),
};

const aggregate = z.object({ ...aggregateFields, name: nameField() });
export const aggregatesField = () =>
  listField(aggregate, {
    title: "Summaries",
    description: "What to work out for each group, such as the sum of a column.",
    add: "Add summary",
  });

type Request = { function: AggregateName; column: string };
export const isFilled = (each: Request) => each.column !== "" || each.function === "rows";

/** A summary that the user asked for, checked against the table. */
export function summaryOf(request: Request, columns: ColumnInfo[]) {
  const aggregate = AGGREGATES[request.function];
  const column = request.function === "rows" ? undefined : findColumn(columns, request.column);
  if (column) checkFit(aggregate, column);
  return {
    name: column ? `${request.function}_${column.name}` : "count",
    ordered: aggregate.ordered,
    sql: (position: string) =>
      aggregate.sql(column ? sqlName(column) : "", column?.type ?? "integer", position),
  };
}

/** Several summaries. Those without a name get one that is not `taken`. */
export function summariesOf(
  requests: z.output<typeof aggregate>[],
  columns: ColumnInfo[],
  taken: { name: string }[],
) {
  const summaries: ReturnType<typeof summaryOf>[] = [];
  for (const request of requests) {
    const summary = summaryOf(request, columns);
    summaries.push({ ...summary, name: resultName(request.name, summary.name, [...taken, ...summaries]) });
  }
  return summaries;
}

/** The clauses that give a row for each group, sorted by its keys. */
export const groupedBy = (keys: string[], order = keys) =>
  keys.length > 0 ? `\ngroup by ${keys.join(", ")}\norder by ${order.join(", ")}` : "";
