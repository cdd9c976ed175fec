import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { finiteSql } from "../columns/exact";
import { namesOf, resultName, sqlName } from "../columns/result";
import { choiceField, columnField, columnsField } from "../fields";
import { findColumn, findColumns } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";
import {
  aggregateFields,
  type AggregateName,
  AGGREGATES,
  groupedBy,
  isFilled,
  summaryOf,
} from "./aggregates";
import { datesField, groupKeys, selectedKey } from "./keys";
import { levelsOf } from "./levels";

const MAX_COLUMNS = 500;
const COUNTS: AggregateName[] = ["rows", "count", "distinct"];

export const pivot = defineStep({
  schema: z
    .object({
      kind: z.literal("pivot"),
      by: columnsField({
        title: "Rows from",
        description: "Each combination of these columns becomes a row.",
        lead: "a row for each",
      }),
      dates: datesField(),
      names: columnField("Columns from", {
        description: "Each value of this column becomes a column.",
        lead: "a column for each",
      }),
      function: choiceField(AGGREGATES, {
        title: "Summary",
        description: "How the values of a group become one.",
        lead: "holding",
        startsLine: true,
      }),
      column: aggregateFields.column,
    })
    .meta({ title: "Pivot", description: "Long to wide: turn the values of a column into columns." }),
  keywords: "crosstab pivottable spread wider",

  plan(step, context) {
    const { input, columns } = context;
    if (!step.names || !isFilled(step))
      return unfinished("Choose the column whose values become columns, and what they hold.");
    const chosen = findColumns(columns, step.by);
    const keys = groupKeys(chosen, columns, step);
    const spread = findColumn(columns, step.names);
    if (chosen.includes(spread)) {
      throw new InputError(`"${spread.name}" cannot give both the rows and the columns. Remove it from one.`);
    }
    const summary = summaryOf(step, columns);
    const levels = levelsOf(context, [spread], MAX_COLUMNS, "columns");
    if (keys.length + levels.length === 0)
      return { notes: ["There are no rows, so nothing to make columns of."] };

    // Summing up first leaves one row a cell, so the many filters below see few rows.
    const { from, position } = numbered(input, columns);
    const cell = resultName("", "cell_value", columns);
    const cellKeys = [...keys.map(({ sql }) => sql), finiteSql(spread)].join(", ");
    const selected = [...keys.map(selectedKey), finiteSql(spread)].join(", ");
    const cells = `select ${selected} as ${sqlName(spread)}, ${summary.sql(position)} as ${cell} from ${summary.ordered ? from : input} group by ${cellKeys}`;

    const names = namesOf(keys);
    const results = levels.map(({ label, test }) => {
      const value = `any_value(case when ${test} then ${cell} end)`;
      const name = uniqueName(label, names);
      names.push(name);
      return `${COUNTS.includes(step.function) ? `coalesce(${value}, 0)` : value} as ${plainIdentifier(name)}`;
    });
    const by = keys.map(sqlName);
    const picksOne =
      summary.ordered &&
      context.count(`select count(*) from (select 1 from ${input} group by ${cellKeys} having count(*) > 1)`);
    return {
      sql: `select ${[...by, ...results].join(",\n  ")}\nfrom (${cells})${groupedBy(
        by,
        keys.map(({ order }) => order),
      )}`,
      notes: picksOne
        ? [`${plural(picksOne, "cell")} had several rows. Each shows the ${step.function} value only.`]
        : [],
    };
  },
});
