import { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import { literal } from "../../sql/quote";
import { finiteSql } from "../columns/exact";
import { choiceField, columnsField } from "../fields";
import { findColumns, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";

type Statistic = (column: ColumnInfo) => string;

const isNumeric = ({ type }: ColumnInfo) => NUMBERS.includes(type);
const numeric =
  (sql: (value: string) => string): Statistic =>
  (column) =>
    isNumeric(column) ? sql(`${finiteSql(column)}::double`) : "null::double";
// All three quartiles use the same SQL expression, so that DuckDB works them out once.
const quartile = (which: number) =>
  numeric((value) => `quantile_cont(${value}, [0.25, 0.5, 0.75])[${which}]`);

const STATISTICS: Record<string, Statistic> = {
  name: ({ name }) => literal(name),
  type: ({ type }) => literal(type),
  count: (column) => `count(${finiteSql(column)})`,
  missing: (column) => `count(*) - count(${finiteSql(column)})`,
  distinct_values: (column) => `count(distinct ${finiteSql(column)})`,
  mean: numeric((value) => `avg(${value})`),
  sd: numeric((value) => `stddev_samp(${value})`),
  min: numeric((value) => `min(${value})`),
  q1: quartile(1),
  median: quartile(2),
  q3: quartile(3),
  max: numeric((value) => `max(${value})`),
  lowest: (column) => `min(${finiteSql(column)})::varchar`,
  highest: (column) => `max(${finiteSql(column)})::varchar`,
};

export const statistics = defineStep({
  schema: z
    .object({
      kind: z.literal("statistics"),
      of: choiceField(
        { chosen: { label: "these columns" }, all: { label: "all columns" } },
        {
          title: "Columns to describe",
          description: "Whether to describe the listed columns, or all.",
          lead: "of",
        },
      ),
      columns: columnsField({
        title: "Columns",
        description: "The columns to describe.",
        showIf: ({ of }) => of === "chosen",
      }),
    })
    .meta({
      title: "Column statistics",
      description: "One row for each column: counts, mean, spread and quartiles.",
    }),
  keywords: "describe profile",

  plan(step, { input, columns }) {
    const chosen = step.of === "all" ? columns : findColumns(columns, step.columns);
    if (chosen.length === 0) return unfinished("Pick the columns to describe.");
    const lists = Object.entries(STATISTICS).map(
      ([name, sql]) => `[${chosen.map(sql).join(", ")}] as ${name}`,
    );
    return { sql: `select unnest(columns(*))\nfrom (select ${lists.join(",\n  ")}\nfrom ${input})` };
  },
});
