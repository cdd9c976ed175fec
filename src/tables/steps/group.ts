import { z } from "zod";
import type { ColumnType } from "../../runtime/column";
import { plainIdentifier } from "../sql/quote";
import { uniqueName } from "../sql/unique-name";
import {
  checkDistinct,
  checkFit,
  type Choice,
  choiceField,
  defineStep,
  field,
  findColumn,
  listField,
  NUMBERS,
  textField,
  unfinished,
} from "./step";

interface Aggregate extends Choice {
  sql(column: string, type: ColumnType): string;
}

const call = (label: string, name: string, types?: readonly ColumnType[]): Aggregate => ({
  label,
  types,
  sql: (column, type) => `${name}(${column}${types && type === "boolean" ? "::integer" : ""})`,
});

const AGGREGATES = {
  rows: { label: "Number of rows", sql: () => "count(*)" } as Aggregate,
  count: call("Number of values", "count"),
  distinct: { label: "Number of distinct values", sql: (column) => `count(distinct ${column})` } as Aggregate,
  sum: call("Sum", "sum", [...NUMBERS, "boolean"]),
  mean: call("Mean", "avg", [...NUMBERS, "boolean"]),
  median: call("Median", "median", NUMBERS),
  min: call("Minimum", "min"),
  max: call("Maximum", "max"),
  sd: call("Standard deviation", "stddev_samp", NUMBERS),
};

const aggregate = z.object({
  function: choiceField(AGGREGATES, { title: "Summary" }),
  column: textField({
    title: "Column",
    input: "column",
    lead: "of",
    shownIf: (row) => row.function !== "rows",
  }),
  name: textField({ title: "Result name", lead: "as", placeholder: "name (optional)" }),
});

export const group = defineStep({
  schema: z
    .object({
      kind: z.literal("group"),
      by: field(z.array(z.string()).default([]), { title: "Group by", lead: "by", input: "columns" }),
      aggregates: listField(aggregate, { title: "Summaries", add: "Add summary" }),
    })
    .meta({ title: "Group", description: "One row for each group, with counts, sums or means." }),

  plan(step, { input, columns }) {
    const keys = [...new Set(step.by.map((name) => findColumn(columns, name).name))];
    const filled = step.aggregates.filter((each) => each.column || each.function === "rows");
    // A new step counts rows. Collapsing the table at once would hide the columns the user is choosing from.
    if (keys.length === 0 && filled.every((each) => each.function === "rows" && !each.name)) {
      return unfinished("Pick columns to group by, or a summary of a column.");
    }
    const names = [...keys];
    const results = filled.map((each) => {
      const column = each.function === "rows" ? undefined : findColumn(columns, each.column);
      if (column) checkFit(AGGREGATES[each.function], column);
      const name =
        each.name.trim() || uniqueName(column ? `${each.function}_${column.name}` : "count", names);
      names.push(name);
      const sql = AGGREGATES[each.function].sql(
        plainIdentifier(column?.name ?? ""),
        column?.type ?? "integer",
      );
      return `${sql} as ${plainIdentifier(name)}`;
    });
    checkDistinct(names);
    const by = keys.map(plainIdentifier);
    const grouping = by.length > 0 ? `\ngroup by ${by.join(", ")}\norder by ${by.join(", ")}` : "";
    return { sql: `select ${[...by, ...results].join(", ")}\nfrom ${input}${grouping}` };
  },
});
