import { z } from "zod";
import type { ColumnType } from "../../../runtime/column";
import { choiceField, columnsField } from "../fields";
import { findColumnOf, findColumns, NUMBERS } from "../find-column";
import { type Choice, defineStep, unfinished } from "../step";
import { asType, commonNumberType, withSqlTypes } from "./exact";
import { nameField, resultName, sqlName, withResults } from "./result";

interface Summary extends Choice {
  /** DuckDB's aggregate, for numbers. */
  call?: string;
  /** Whether its result keeps the digits of integers and decimals. */
  exact?: true;
}

const SUMMARIES = {
  sum: { label: "Sum", call: "sum", exact: true },
  mean: { label: "Mean", call: "avg" },
  median: { label: "Median", call: "median" },
  min: { label: "Minimum", call: "min", exact: true },
  max: { label: "Maximum", call: "max", exact: true },
  variance: { label: "Variance", call: "var_samp" },
  sd: { label: "Standard deviation", call: "stddev_samp" },
  count: { label: "Number of values" },
  missing: { label: "Number of missing values" },
} satisfies Record<string, Summary>;

const typesFor = (name: unknown): readonly ColumnType[] | undefined =>
  name === "count" || name === "missing" ? undefined : NUMBERS;

export const across = defineStep({
  schema: z
    .object({
      kind: z.literal("across"),
      function: choiceField(SUMMARIES, {
        title: "Summary",
        description: "How the values in a row become one.",
      }),
      columns: columnsField({
        title: "Columns",
        description: "The columns to sum up.",
        lead: "of",
        types: (step) => typesFor(step.function),
      }),
      name: nameField(),
    })
    .meta({
      title: "Across columns",
      description: "The sum, mean or extreme of several columns, row by row.",
    }),
  keywords: "rowwise total",

  plan(step, context) {
    const chosen = findColumns(context.columns, step.columns);
    if (chosen.length === 0) return unfinished("Pick the columns.");
    const name = resultName(step.name, step.function, context.columns);
    const { call, exact }: Summary = SUMMARIES[step.function];
    if (!call) {
      const tests = chosen.map(
        (column) => `${sqlName(column)} is ${step.function === "count" ? "not " : ""}null`,
      );
      return withResults(context, { name, sql: `list_sum([${tests.join(", ")}]::integer[])::bigint` });
    }
    const numbers = withSqlTypes(
      context,
      chosen.map((column) => findColumnOf(chosen, column.name, NUMBERS)),
    );
    const type = exact ? commonNumberType(numbers) : "DOUBLE";
    const list = numbers.map((column) => asType(column, type)).join(", ");
    return withResults(context, { name, sql: `list_aggregate([${list}], '${call}')` });
  },
});
